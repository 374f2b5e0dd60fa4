import { readBaseline } from '../features/baseline/read.js';
import { readBookings } from '../features/bookings/read.js';
import { reviewBookings } from '../features/bookings/review.js';
import { budgets } from '../features/budgets/index.js';
import { campaigns } from '../features/campaigns/index.js';
import { readDeals } from '../features/deals/read.js';
import { reviewDeals } from '../features/deals/review.js';
import { LIMITS, MEASURES } from '../features/index.js';
import type { Readings } from '../features/kinds.js';
import { TABLES } from '../features/tables.js';
import { readActuals } from '../horizon/actuals.js';
import { readCalendar } from '../horizon/calendar.js';
import { reviewGoals } from '../horizon/goals.js';
import { groupsOf } from '../horizon/groups.js';
import type { Campaign, Pot, Scenario } from '../horizon/horizon.js';
import { causeOfOneHorizon, settlePlanning } from '../horizon/one-horizon.js';
import type { Period } from '../horizon/period.js';
import { countPlacements } from '../horizon/placements.js';
import type { PeriodReading } from '../horizon/reading.js';
import { DECISIONS, PERIODS, PRODUCT_PAIRS, SizeLimits, TooLarge } from '../horizon/size-limits.js';
import { shareDimensions, Source } from '../horizon/source.js';
import { findUnplanned } from '../horizon/unplanned.js';
import { inheritVendors } from '../horizon/vendors.js';
import type { InputOptions } from '../options.js';
import { Findings } from '../tables/findings.js';
import { TABLE_NAMES, type Problem, type Tables, type Validation } from '../tables/index.js';
import { checkFreeLines } from './free-lines.js';
import { readFrozen } from './frozen.js';
import { readPeriod } from './read-period.js';
import { reviewInputs } from './review-inputs.js';

function requireTables({ sheets }: Source, findings: Findings): void {
  for (const { name: table, definition, skipped } of Object.values(sheets)) {
    if (!definition.required || skipped.includes(0)) continue;
    if (findings.problems.some((problem) => problem.table === table)) continue;
    findings.problem({ table, message: `The ${table} table is missing or empty. Every scenario needs it.` });
  }
}

function requireClosedPeriodsFirst(source: Source, periods: Period[]): void {
  const late = periods.find((period, index) => index > 0 && period.actuals && !periods[index - 1].actuals);
  if (source.settings.planning !== 'joint' || !late) return;
  const open = periods[late.index - 1].name;
  const message = `planning=joint needs closed periods to come first, but ${late.name} is closed and ${open} is not.`;
  source.refuseSetting('planning', message);
}

function readAll(tables: Tables, options: InputOptions, findings: Findings, sizes: SizeLimits): Scenario {
  const source = new Source(TABLES, tables ?? {}, options.settings ?? {}, (problem) => findings.problem(problem));
  requireTables(source, findings);
  if (source.orderWarning) findings.warn(source.orderWarning);
  sizes.count(PERIODS, source.defined.period.size);
  const calendar = readCalendar(source);
  const frozen = readFrozen(source, calendar, options, findings);
  const dimensions = shareDimensions([source, ...new Set(frozen.values())]);
  const today = { source, dimensions, sizes, findings };
  const byPeriod = calendar.map((_, period): PeriodReading => {
    const source = frozen.get(period);
    return source ? { ...today, period, source, frozen: true, findings: new Findings() } : { ...today, period };
  });
  const readings: Readings = { today, byPeriod };
  groupsOf(today);
  settlePlanning(today);

  const products = dimensions.product.size;
  sizes.count(DECISIONS, byPeriod.reduce((count, reading) => count + countPlacements(reading), 0) * products);
  sizes.count(PRODUCT_PAIRS, products * products * byPeriod.length);

  const periods: Period[] = [];
  for (const reading of byPeriod) {
    const dates = calendar[reading.period];
    periods.push(readPeriod(reading, dates, dates.closed ? findUnplanned(today, reading) : [], periods.at(-1)));
    if (reading.frozen) inheritVendors(today, periods.at(-1)!);
  }
  const isClosed = ({ index }: Period) => calendar[index].closed;
  readBookings(today, periods, isClosed);
  readActuals(today, periods.filter(isClosed));
  readDeals(today, periods);
  readBaseline(today, periods);
  requireClosedPeriodsFirst(source, periods);
  if (!causeOfOneHorizon(today)) reviewGoals(today, 'goals');
  for (const measure of Object.values(MEASURES)) measure.read?.(readings, periods);
  const limits = new Map(LIMITS.map((limit) => [limit, limit.read(readings, periods)]));
  const scenario: Scenario = {
    settings: source.settings,
    periods,
    limits,
    pots: limits.get(budgets) as Pot[],
    campaigns: limits.get(campaigns) as Campaign[],
    decisions: sizes.decisions,
  };
  for (const [name, measure] of Object.entries(MEASURES)) {
    const own = scenario.campaigns.filter((campaign) => campaign.measure === name);
    measure.reviewCampaigns?.(today, own, periods);
  }
  for (const period of periods) {
    MEASURES[period.settings.reach_measure].review?.(byPeriod[period.index], period);
    if (!period.actuals) checkFreeLines(byPeriod[period.index], period, scenario);
  }
  if (findings.problems.length > 0) return scenario;
  reviewInputs(readings, periods);
  reviewBookings(today, periods);
  reviewDeals(today, scenario);
  return scenario;
}

/** Checks the tables and resolves their blank keys. The scenario is null if there is any problem. */
export function readScenario(tables: Tables, options: InputOptions): Validation & { scenario: Scenario | null } {
  const findings = new Findings();
  const sizes = new SizeLimits(options.maxDecisions);
  let scenario: Scenario | null = null;
  try {
    scenario = readAll(tables, options, findings, sizes);
  } catch (error) {
    if (!(error instanceof TooLarge)) throw error;
    findings.problems.push(error.problem);
  }
  const rank = ({ table }: Problem) => TABLE_NAMES.findIndex((name) => name === table) >>> 0;
  const problems = findings.problems.sort((a, b) => rank(a) - rank(b) || (a.row ?? 0) - (b.row ?? 0));
  const { warnings } = findings;
  return { scenario: problems.length > 0 ? null : scenario, problems, warnings, decisions: sizes.decisions };
}
