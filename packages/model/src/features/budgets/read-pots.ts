import type { Pot } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import { describePot } from '../../horizon/pots.js';
import type { Reading } from '../../horizon/reading.js';
import { ticksCovering, ticksWithin } from '../../money.js';
import { listOf } from '../../words.js';

function readRow(reading: Reading, row: number): Pot[] {
  const { source, dimensions } = reading;
  const sheet = source.sheets.budgets;
  const [budget, least, most] = ['budget', 'min_budget', 'max_budget'].map((column) => sheet.numbers(column)[row]);
  if (!Number.isNaN(most)) {
    const message =
      'max_budget does not go with pots, because every budget is then a cap. Put the amount under budget.';
    sheet.problem(row, 'max_budget', message);
  } else if (Number.isNaN(budget) && Number.isNaN(least)) sheet.missing(row, 'budget', 'Budget is missing.');
  const figures = {
    amount: Number.isNaN(budget) ? Infinity : ticksWithin(budget),
    min: ticksCovering(least || 0),
    where: (column: string) => sheet.where(row, column),
  };
  const group = sheet.groupAt(row, 'period');
  const named = sheet.text(row, 'period');
  const single = (name: string): Pot[] => {
    const period = dimensions.period.idOf(name);
    if (period === undefined) return [];
    return [{ name: dimensions.period.names[period], isGroup: false, periods: new Set([period]), ...figures }];
  };
  const pots = group
    ? [{ name: group.name, isGroup: true, periods: group.members, ...figures }]
    : (named ? [named] : source.defined.period.names).flatMap(single);
  if (pots.length > 0 && figures.min > figures.amount) {
    const when = named ? describePot(pots[0]) : 'each period';
    sheet.problem(row, 'min_budget', `The least spend of ${when} is above its budget.`);
  }
  return pots;
}

function requireCover({ source }: Reading, pots: Pot[], periods: Period[]): void {
  const covered = new Set(pots.flatMap(({ amount, periods }) => (amount < Infinity ? [...periods] : [])));
  const bare = periods.filter(({ index, actuals }) => !actuals && !covered.has(index));
  if (bare.length === 0) return;
  const names = listOf(bare.map((period) => describePeriods([period])));
  const message = `There is no budget for ${names}. Every open period needs a row of its own, or a pot that covers it.`;
  source.report({ table: 'budgets', column: 'budget', message });
}

/** Every row of `budgets` as a cap on the periods that it covers, the widest first. */
export function readPots(reading: Reading, periods: Period[]): Pot[] {
  const sheet = reading.source.sheets.budgets;
  const pot = sheet.rows().find((row) => sheet.groupAt(row, 'period'));
  if (pot !== undefined && reading.source.sheets.periods.rows().length === 0) {
    const message = `"${sheet.text(pot, 'period')}" is a pot, which needs the periods table. List the periods there.`;
    sheet.problem(pot, 'period', message);
    return [];
  }
  const first = ({ periods: [period] }: Pot) => period;
  // The order of a model's rows can decide between plans that tie, so it must not follow the order of the table.
  const pots = sheet
    .rows()
    .flatMap((row) => readRow(reading, row))
    .sort(
      (a, b) =>
        b.periods.size - a.periods.size ||
        first(a) - first(b) ||
        a.amount - b.amount ||
        a.min - b.min ||
        (a.name < b.name ? -1 : 1),
    );
  if (reading.findings.problems.every(({ table }) => table !== 'budgets')) {
    requireCover(reading, pots, periods);
  }
  return pots;
}
