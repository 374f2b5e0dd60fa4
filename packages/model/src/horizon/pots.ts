import { groupBy } from '../group-by.js';
import { roundDown } from '../money.js';
import type { Deal } from './deals.js';
import type { Horizon, Pot } from './horizon.js';
import { describePeriods } from './naming.js';
import { largestSum, type Packing } from './packing.js';

export function describePot({ name, isGroup }: Pot): string {
  return isGroup ? name : describePeriods([{ name }]);
}

/** A credit counts towards a pot only if that covers all the deal's periods. */
export function covers({ periods }: Pick<Pot, 'periods'>, deal: Pick<Deal, 'periods'>): boolean {
  return deal.periods.every((period) => periods.has(period));
}

/** Without pots, the open periods share a total. It covers closed periods only if what they leave rolls into it. */
export function countsTowardsTotal(
  { settings, past }: Pick<Horizon, 'settings'> & { past: unknown[] },
  deal: Deal,
): boolean {
  return settings.roll_unspent || deal.periods[0] >= past.length;
}

/** Whether a deal's credit leaves more to spend under any budget. */
export function easesBudget(horizon: Pick<Horizon, 'settings' | 'pots'> & { past: unknown[] }, deal: Deal): boolean {
  const { pots } = horizon;
  if (pots.length === 0) return countsTowardsTotal(horizon, deal);
  return pots.some((pot) => pot.amount < Infinity && covers(pot, deal));
}

/** No plan's lines, fixed costs and fees come to more than this before credits, if it keeps a cap of `amount`. */
export function beforeCredits({ mostCredit, cap }: Pick<Horizon, 'mostCredit' | 'cap'>, amount = cap): number {
  const { share, fromPast } = mostCredit;
  if (share === 0) return amount;
  return share < 1 ? Math.ceil((amount + fromPast) / (1 - share)) : Infinity;
}

/** As much of a past period's figures as a pot needs. */
export interface Spent {
  spend: number;
  credits: { deal: Pick<Deal, 'periods'>; amount: number }[];
}

function takenBy(pot: Pick<Pot, 'periods'>, { spend, credits }: Spent): number {
  return credits.reduce((left, { deal, amount }) => left - (covers(pot, deal) ? amount : 0), spend);
}

/** What the past periods of a pot spent, less the credits that count towards it. */
export function spentFrom(pot: Pick<Pot, 'periods'>, past: Spent[]): number {
  let spent = 0;
  for (const period of pot.periods) if (period < past.length) spent += takenBy(pot, past[period]);
  return spent;
}

/** The pots that have a period still to plan. What the past alone did to the others is not held against a plan. */
export function openPots({ pots, past }: Pick<Horizon, 'pots' | 'past'>): Pot[] {
  return pots.filter(({ periods }) => [...periods].some((period) => period >= past.length));
}

/**
 * The most that the pots let these periods spend together, once the other past periods have taken what they spent.
 * Pots may nest or overlap. A past period that no pot covers counts as what it spent.
 */
export function mostSpend(pots: Pick<Pot, 'periods' | 'amount'>[], past: Spent[], periods: readonly number[]): number {
  const asked = new Set(periods);
  const own = new Map<number, number>();
  const shared: { members: Set<number>; most: number }[] = [];
  for (const pot of pots) {
    const members: number[] = [];
    let left = pot.amount;
    for (const period of pot.periods) {
      if (asked.has(period)) members.push(period);
      else if (period < past.length) left -= takenBy(pot, past[period]);
    }
    const most = Math.max(0, left);
    if (members.length === 1) own.set(members[0], Math.min(most, own.get(members[0]) ?? Infinity));
    else if (members.length > 1 && most < Infinity) shared.push({ members: new Set(members), most });
  }
  // Periods that are in the same pots can be taken as one.
  const alike = [...groupBy(periods, (period) => shared.map(({ members }) => +members.has(period)).join('')).values()];
  const limits: Packing[] = shared.map(({ members, most }) => ({
    members: [...alike.keys()].filter((index) => members.has(alike[index][0])),
    most,
  }));
  alike.forEach((some, index) => {
    const isShared = shared.some(({ members }) => members.has(some[0]));
    const mostOf = (period: number) => {
      const most = own.get(period) ?? Infinity;
      return most < Infinity || isShared ? most : (past[period]?.spend ?? 0);
    };
    const most = some.reduce((sum, period) => sum + mostOf(period), 0);
    if (most < Infinity) limits.push({ members: [index], most });
  });
  return roundDown(largestSum(alike.length, limits));
}

const worked = new WeakMap<number[], Map<string, number>>();

/** What a share of the budget is a share of: the most that these periods may spend together. */
export function budgetOf({ pots, past, budgets }: Horizon, periods: readonly number[]): number {
  if (pots.length === 0 || periods.length === 1) return periods.reduce((sum, period) => sum + budgets[period], 0);
  // Every plan is checked against the same figures, which belong with the horizon's budgets.
  if (!worked.has(budgets)) worked.set(budgets, new Map());
  const [known, key] = [worked.get(budgets)!, periods.join()];
  if (!known.has(key)) known.set(key, mostSpend(pots, past, periods));
  return known.get(key)!;
}

/** Whether every period of `inner` is in `outer`. */
export function contains(outer: Pot, inner: Pot): boolean {
  return outer.periods.size >= inner.periods.size && [...inner.periods].every((period) => outer.periods.has(period));
}

/** The caps that lie within no other. Of those on the same periods, only the lowest counts. */
export function outermost(pots: Pot[]): Pot[] {
  const caps = pots.filter(({ amount }) => amount < Infinity);
  caps.sort((a, b) => b.periods.size - a.periods.size || a.amount - b.amount);
  const found: Pot[] = [];
  for (const pot of caps) if (!found.some((outer) => contains(outer, pot))) found.push(pot);
  return found;
}
