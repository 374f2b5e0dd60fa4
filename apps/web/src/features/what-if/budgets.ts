import { changeOfInnerCap, type PeriodCalendar, type Span } from '@reachplan/model/tables';
import { sum } from '../plan/figures';

export type ValuesByName = ReadonlyMap<string, number>;

export interface Budgeted {
  periods: readonly { period: string; closed: boolean; ownBudget: number }[];
  pots: readonly { pot: string; outermost: boolean; periods: readonly string[]; budget: number | null }[];
  totals: { byPeriod: readonly { name: string | null; spend: number }[] };
}

/** A pot that has a cap and an open period. */
export interface OpenPot {
  name: string;
  periods: readonly string[];
  amount: number;
  /** By its closed periods. */
  spent: number;
  within?: OpenPot;
  depth: number;
}

/** Periods that have no months share a slider in runs of this many, if there are more. */
const RUN = 13;

const toHundredths = (value: number): number => Math.round(value * 100) / 100;

export const totalBudgetOf = (values: ValuesByName): number =>
  toHundredths(sum([...values.values()], (value) => value));

/** Each pot is followed by those within it. */
export function openPots({ pots, periods, totals }: Budgeted): OpenPot[] {
  const closed = new Set(periods.flatMap(({ period, closed }) => (closed ? period : [])));
  const found: OpenPot[] = [];
  const widestFirst = pots.toSorted((a, b) => b.periods.length - a.periods.length || +b.outermost - +a.outermost);
  for (const { pot: name, budget: amount, periods: own } of widestFirst) {
    if (amount === null || own.every((period) => closed.has(period))) continue;
    const within = found.findLast((other) => own.every((period) => other.periods.includes(period)));
    const spent = sum(totals.byPeriod, ({ name, spend }) =>
      name && closed.has(name) && own.includes(name) ? spend : 0,
    );
    found.push({ name, periods: own, amount, spent, within, depth: within ? within.depth + 1 : 0 });
  }
  const start = (pot: OpenPot): number => periods.findIndex(({ period }) => period === pot.periods[0]);
  const inside = (outer?: OpenPot): OpenPot[] =>
    found
      .filter(({ within }) => within === outer)
      .sort((a, b) => start(a) - start(b))
      .flatMap((pot) => [pot, ...inside(pot)]);
  return inside();
}

/** The open periods that no pot covers. */
export function loosePeriods({ pots, periods }: Budgeted): Budgeted['periods'] {
  const covered = new Set(pots.flatMap(({ outermost, periods }) => (outermost ? periods : [])));
  return periods.filter(({ period, closed }) => !closed && !covered.has(period));
}

export function savedBudgets(plan: Budgeted): ValuesByName {
  return new Map([
    ...openPots(plan).map(({ name, amount }) => [name, amount] as const),
    ...loosePeriods(plan).map(({ period, ownBudget }) => [period, ownBudget] as const),
  ]);
}

/** The sliders for the periods that no pot covers. A long plan has none for a single week. */
export function looseSpans(plan: Budgeted, calendar: PeriodCalendar, by: 'months' | 'quarters' | null): Span[] {
  const loose = loosePeriods(plan).map(({ period }) => period);
  const range = (some: string[]): string => (some.length > 1 ? `${some[0]} to ${some.at(-1)}` : some[0]);
  if (by) {
    return calendar[by].flatMap(({ name, periods: all }) => {
      const periods = all.filter((period) => loose.includes(period));
      if (periods.length === 0) return [];
      return { name: periods.length < all.length ? `${name} (${range(periods)})` : name, periods };
    });
  }
  const size = loose.length > RUN ? RUN : 1;
  return Array.from({ length: Math.ceil(loose.length / size) }, (_, at) => {
    const periods = loose.slice(at * size, (at + 1) * size);
    return { name: range(periods), periods };
  });
}

/** Where a pot's slider stands until it is moved itself: in step with the pot around it. */
export function following(pot: OpenPot, budgets: ValuesByName): number {
  const { within, amount } = pot;
  const change = within ? changeOfInnerCap(pot, within, budgets.get(within.name)!) : 0;
  // Rounding down could leave the caps a little short of their pot.
  return change === 0 ? amount : Math.ceil(toHundredths(amount + change));
}

/** Sets some budgets. The pots within them follow, apart from those that were set by hand. */
export function withBudgets(pots: OpenPot[], budgets: ValuesByName, set: ValuesByName): ValuesByName {
  const next = new Map([...budgets, ...set]);
  for (const pot of pots) {
    const follows = !set.has(pot.name) && budgets.get(pot.name) === following(pot, budgets);
    if (follows) next.set(pot.name, following(pot, next));
  }
  return next;
}

/** Whether the budgets are the saved ones, all scaled alike, but for rounding. */
function inProportion(budgets: ValuesByName, saved: ValuesByName): boolean {
  const scale = totalBudgetOf(budgets) / totalBudgetOf(saved);
  return [...saved].every(([period, budget]) => Math.abs(budget * scale - (budgets.get(period) ?? 0)) <= 1);
}

/** Shares a new total among the periods as they share the present one. */
export function withTotal(budgets: ValuesByName, saved: ValuesByName, total: number): ValuesByName {
  // Scaling afresh from the saved budgets keeps rounding from building up.
  const shares = inProportion(budgets, saved) ? saved : budgets;
  if (total === totalBudgetOf(shares)) return shares;
  const pattern = totalBudgetOf(shares) > 0 ? shares : new Map([...saved.keys()].map((period) => [period, 1]));
  const scale = total / totalBudgetOf(pattern);
  // Rounding the running total, and not each share, keeps the sum exact.
  const round = Number.isInteger(total) ? Math.round : toHundredths;
  let running = 0;
  return new Map(
    [...pattern].map(([period, budget]) => {
      const before = round(running * scale);
      running += budget;
      return [period, toHundredths(round(running * scale) - before)];
    }),
  );
}
