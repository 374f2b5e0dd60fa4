import type { Sheet } from '../tables/sheet.js';
import { TABLES, type Settings, type TableName } from '../tables/index.js';
import { listOf, plural } from '../words.js';
import type { Context } from '../horizon/reading.js';
import type { Period } from '../horizon/period.js';

type Reading = Omit<Context, 'period'>;

const NOT_IN_NET_REACH: TableName[] = ['appropriateness', 'retention', 'response', 'cross_effects', 'competitors'];

/** Refuses the settings that have no meaning together. */
export function checkCombinations({ source }: Reading, periods: Period[]): void {
  const { settings, sheets, settingRows } = source;
  const refuse = (key: keyof Settings, message: string) => {
    const row = settingRows.get(key);
    source.report({
      table: 'settings',
      column: 'value',
      ...(row !== undefined && sheets.settings.place(row)),
      message,
    });
  };
  if (settings.budget_mode === 'goal' && settings.objective !== 'goals') {
    refuse('budget_mode', `budget_mode=goal goes only with objective=goals, not objective=${settings.objective}.`);
  }
  const late = periods.find((period, index) => index > 0 && period.actuals && !periods[index - 1].actuals);
  if (settings.planning === 'joint' && late) {
    const open = periods[late.index - 1].name;
    refuse(
      'planning',
      `planning=joint needs closed periods to come first, but ${late.name} is closed and ${open} is not.`,
    );
  }
}

/** Warns of each input that the settings leave without effect. */
export function warnOfIdleInputs({ source, findings }: Reading, periods: Period[]): void {
  const { settings, sheets } = source;
  const { objective } = settings;
  const idle = (table: TableName, column: string, usual: number, message: string) => {
    const values = sheets[table].numbers(column);
    const row = sheets[table].rows().find((row) => !Number.isNaN(values[row]) && values[row] !== usual);
    if (row !== undefined) findings.warn({ ...sheets[table].place(row, column), message });
  };
  if (settings.planning !== 'joint') {
    idle('budgets', 'min_budget', 0, 'min_budget is not used, because it needs planning=joint.');
    idle('budgets', 'max_budget', NaN, 'max_budget is not used, because it needs planning=joint.');
  }
  if (settings.planning === 'joint' && settings.roll_unspent && periods.every(({ actuals }) => !actuals)) {
    const message =
      'With planning=joint the periods already share their money, so roll_unspent affects only the goals until one is closed.';
    findings.warn({ table: 'settings', column: 'value', message });
  }
  if (objective !== 'priority')
    idle('goals', 'priority', 1, 'Priorities are not used, because they need objective=priority.');
  if (objective === 'max_reach')
    idle('goals', 'target', NaN, 'Targets are shown, but objective=max_reach does not aim for them.');
  if (objective === 'min_cost')
    idle('goals', 'weight', 1, 'Weights are not used, because objective=min_cost meets every target.');
  if (objective !== 'goals' && objective !== 'balanced') {
    idle('budgets', 'reach_weight', 0.5, `reach_weight is not used with objective=${objective}.`);
  }
  const asked = periods.some(({ products }) => products.some(({ target }) => target));
  if (objective === 'min_cost' && !asked && !sheets.rules.numbers('min').some((min) => min > 0)) {
    const message = 'objective=min_cost has no target or rule to meet, so the plan buys only the minimums.';
    findings.warn({ table: 'goals', column: 'target', message });
  }
  if (settings.reach_measure !== 'net') return;
  const unused = NOT_IN_NET_REACH.filter((table) => sheets[table].rows().length > 0);
  if (unused.length > 0) {
    findings.warn({ message: `With reach_measure=net, these tables do not enter reach: ${listOf(unused)}.` });
  }
  const rule = sheets.rules.rows().find((row) => sheets.rules.cell(row, 'measure') === 'reach');
  if (rule === undefined) return;
  const message =
    'Rules on reach count weighted exposures, even with reach_measure=net. To ask for people, set a target.';
  findings.warn({ ...sheets.rules.place(rule, 'measure'), message });
}

const MATCHES_NOTHING: Partial<Record<TableName, string>> = {
  media: 'no placement',
  terms: 'no placement',
  profiles: 'no placement, or no criterion that has a weight',
  appropriateness: 'no placement',
  cross_effects: 'no pair of different products',
  retention: 'no placement after the first period',
  bounds: 'no placement',
  rules: 'no placement',
  response: 'no placement',
  spill: 'no placement outside the segment spilt into',
};

/** Warns of rows whose names all exist, but never together. Rows for frozen periods are not read at all. */
export function warnOfUnmatchedRows({ source, dimensions, findings }: Reading, frozen: Set<number>): void {
  const inFrozen = (sheet: Sheet, row: number) => {
    const period = sheet.text(row, 'period');
    return period === '' ? frozen.size > 0 : frozen.has(dimensions.period.idOf(period) ?? -1);
  };
  for (const [table, nothing] of Object.entries(MATCHES_NOTHING)) {
    const sheet = source.sheets[table as TableName];
    if (!sheet.used.includes(0)) continue;
    const figures = TABLES[sheet.name].values.map(({ name }) => sheet.numbers(name));
    const says = (row: number) => figures.some((values) => !Number.isNaN(values[row]));
    const rows = sheet.rows().filter((row) => !sheet.used[row] && says(row) && !inFrozen(sheet, row));
    if (rows.length === 0) continue;
    const others = rows.length > 1 ? ` The same goes for ${plural(rows.length - 1, 'other row')}.` : '';
    const message = `Row ${sheet.rowNumber(rows[0])} of ${table} matches ${nothing}, so it has no effect.${others}`;
    findings.warn({ ...sheet.place(rows[0]), message });
  }
}
