import { Findings } from '../tables/findings.js';
import { SizeLimits, TooLarge } from '../horizon/size-limits.js';
import { shareDimensions, Source } from '../horizon/source.js';
import type { InputOptions } from '../options.js';
import type { Validation } from '../result/types.js';
import { TABLE_NAMES, type Problem, type Table, type TableName, type Tables } from '../tables/index.js';
import { checkActuals, readActuals } from '../horizon/actuals.js';
import { readAudiences, readDelivered, readPopulations } from '../features/retention/read.js';
import { readBounds } from '../features/bounds/read.js';
import { readCalendar, type Dates } from '../horizon/calendar.js';
import { checkCombinations, warnOfIdleInputs, warnOfUnmatchedRows } from './idle-inputs.js';
import type { Context } from '../horizon/reading.js';
import { readBudget, readFixedCosts, readPrices } from '../features/fixed-costs/read.js';
import { checkLines } from './free-lines.js';
import { countPlacements } from '../horizon/placements.js';
import { readEffects, readProducts } from '../horizon/products.js';
import { readResponse } from '../features/diminishing-returns/read.js';
import { readPeriodRules, readSpanningRules } from '../horizon/split-slice.js';
import type { Period, Scenario } from '../horizon/period.js';

function readPeriod(context: Context, { start, end }: Dates, previous: Period | undefined): Period {
  const { source, dimensions, limits, period: index } = context;
  const { placements } = readDelivered(context);
  const products = readProducts(context);
  const effects = readEffects(context);
  const crossings = effects.reduce((count, row) => count + row.filter(Boolean).length - 1, 0);
  limits.count('crossTerms', crossings * placements.length);
  const audiences = readAudiences(context, previous?.audiences);
  if (audiences.carryOver && source.settings.planning === 'joint') {
    limits.count('carryTerms', audiences.carryOver.length * index);
  }
  const { bounds, budgets, goals } = source.sheets;
  const period: Period = {
    index,
    name: dimensions.period.names[index],
    start,
    end,
    settings: source.settings,
    sheets: { bounds, budgets, goals },
    dimensions,
    ...readBudget(context),
    products,
    shownProducts: source.defined.product.names.map((name) => dimensions.product.idOf(name)!),
    effects,
    fixedCosts: readFixedCosts(context),
    placements,
    prices: readPrices(context, placements),
    audiences,
    bounds: readBounds(context, placements, products),
    response: readResponse(context, placements),
    populations: readPopulations(context),
    rules: [],
    actuals: null,
  };
  period.rules = readPeriodRules(context, period);
  return period;
}

/** The tables that closed periods were frozen with, by period. */
function readFrozen(today: Source, calendar: Dates[], options: InputOptions, findings: Findings): Map<number, Source> {
  const frozen = new Map<number, Source>();
  for (const [name, tables] of Object.entries(options.frozen ?? {})) {
    const period = today.defined.period.idOf(name);
    if (period === undefined || !calendar[period].closed) continue;
    // Later periods may still have been drafts, and their faults do not touch this one.
    const isForLater = (table: Table | undefined, row: number) => {
      const cells = table?.rows[table.rowNumbers?.indexOf(row) ?? row - 2];
      return (today.defined.period.idOf(String(cells?.period ?? '')) ?? -1) > period;
    };
    // These rows are not on anyone's screen any more, so their numbers would point at the wrong cells.
    const report = ({ table, row, message }: Problem) => {
      if (row !== undefined && isForLater(tables[table as TableName], row)) return;
      findings.problem({ table, message: `In the tables as they stood when ${name} was closed: ${message}` });
    };
    const source = new Source({ ...tables, actuals: undefined }, {}, report);
    if (source.defined.period.idOf(name) === undefined) report({ message: source.unknown('period', name) });
    else frozen.set(period, source);
  }
  return frozen;
}

function readScenario(tables: Tables, options: InputOptions, findings: Findings, limits: SizeLimits): Scenario {
  const today = new Source(tables ?? {}, options.settings ?? {}, (problem) => findings.problem(problem));
  for (const table of ['rates', 'budgets'] as const) {
    if (today.sheets[table].skipped.includes(0) || findings.problems.some((problem) => problem.table === table))
      continue;
    findings.problem({ table, message: `The ${table} table is missing or empty. Every scenario needs it.` });
  }
  limits.count('periods', today.defined.period.size);
  const calendar = readCalendar(today);
  const frozen = readFrozen(today, calendar, options, findings);
  const dimensions = shareDimensions([today, ...frozen.values()]);
  const reading = { source: today, dimensions, limits, findings };
  const contexts = calendar.map((_, period): Context => {
    const source = frozen.get(period);
    return source ? { ...reading, period, source, frozen: true, findings: new Findings() } : { ...reading, period };
  });

  const products = dimensions.product.size;
  limits.count('decisions', contexts.reduce((count, context) => count + countPlacements(context), 0) * products);
  limits.count('productPairs', products * products * contexts.length);

  const periods: Period[] = [];
  for (const context of contexts) {
    const period = readPeriod(context, calendar[context.period], periods.at(-1));
    if (calendar[context.period].closed) period.actuals = readActuals({ ...reading, period: context.period }, period);
    periods.push(period);
  }
  const spanningRules = readSpanningRules(reading, periods);
  periods.forEach((period, index) => checkLines(contexts[index], period, spanningRules));
  checkActuals(reading, periods);
  checkCombinations(reading, periods);
  warnOfIdleInputs(reading, periods);
  if (findings.problems.length === 0) warnOfUnmatchedRows(reading, new Set(frozen.keys()));
  return { settings: today.settings, periods, spanningRules, decisions: limits.decisions };
}

/** Checks the tables and resolves their blank keys. The scenario is null if there is any problem. */
export function resolve(tables: Tables, options: InputOptions): Validation & { scenario: Scenario | null } {
  const findings = new Findings();
  const limits = new SizeLimits(options.maxDecisions);
  let scenario: Scenario | null = null;
  try {
    scenario = readScenario(tables, options, findings, limits);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    findings.problems.push(error.problem);
  }
  const rank = ({ table }: Problem) => TABLE_NAMES.findIndex((name) => name === table) >>> 0;
  const problems = findings.problems.sort((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0));
  const { warnings } = findings;
  return { scenario: problems.length > 0 ? null : scenario, problems, warnings, decisions: limits.decisions };
}
