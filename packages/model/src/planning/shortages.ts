// Which budgets of one horizon cannot pay for what every plan must buy. It is arithmetic, and needs no solver.
import { addUp } from '../check/totals.js';
import { LIMITS } from '../features/index.js';
import type { Commitment } from '../features/kinds.js';
import type { Costs } from '../formulation/least-cost.js';
import { leastSpend } from '../formulation/spend.js';
import type { Campaign, Horizon, Pot } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import { fewestAllowed, type Period } from '../horizon/period.js';
import { contains, describePot, mostSpend, openPots, spentFrom } from '../horizon/pots.js';
import type { Where } from '../tables/index.js';

export interface Committed {
  commitment: Commitment;
  cost: number;
}

/** A budget, and the least that any plan takes from it. Money is in ticks. */
export interface Claims {
  name: string;
  where: Where;
  amount: number;
  needed: number;
  /** The floors of pots within it. The fields below leave out their periods. */
  floors: Pot[];
  spent: number;
  /** The lines that it pays for, and whether it also pays their periods' fixed costs. */
  costs: Costs;
  paysFixedCosts: boolean;
  committed: Committed[];
}

/** A floor that the caps on its periods put out of reach. */
export interface UnreachableFloor {
  pot: Pot;
  most: number;
}

const totalOf = (some: { cost: number }[]) => some.reduce((sum, { cost }) => sum + cost, 0);

/** One buy can meet two commitments, so of those that share a line only the dearest counts. */
function committedIn(commitments: Commitment[], costs: Costs): Committed[] {
  const taken = costs.map((own) => own && new Uint8Array(own.length));
  return commitments
    .filter(({ terms }) => terms.some(({ period, line }) => costs[period.index]?.[line]))
    .map((commitment) => ({ commitment, cost: commitment.leastCost(costs) }))
    .filter(({ cost }) => cost > 0 && cost < Infinity)
    .sort((a, b) => b.cost - a.cost)
    .filter(({ commitment: { terms } }) => {
      if (terms.some(({ period, line }) => taken[period.index]?.[line])) return false;
      for (const { period, line } of terms) if (costs[period.index]?.[line]) taken[period.index]![line] = 1;
      return true;
    });
}

/** The floors within a pot that ask for more than their periods must spend anyway, each with how much more. */
function floorsWithin(pot: Pot, pots: Pot[], least: number[]): { floor: Pot; cost: number }[] {
  const inner = pots.filter((other) => other.min > 0 && contains(pot, other));
  let raised: { floor: Pot; cost: number }[] = [];
  for (const floor of inner.sort((a, b) => a.periods.size - b.periods.size)) {
    const cost = floor.min - [...floor.periods].reduce((sum, period) => sum + least[period], 0);
    // The same money can meet two floors that share a period, so only the larger of those counts.
    const apart = raised.filter((other) => ![...other.floor.periods].some((period) => floor.periods.has(period)));
    if (totalOf(apart) + cost > totalOf(raised)) raised = [...apart, { floor, cost }];
  }
  return raised;
}

/** `least` is what each period spends on its lines' minimums and its fixed costs, or did spend. */
function claimsOnPot({ past, periods }: Horizon, pot: Pot, pots: Pot[], least: number[], all: Commitment[]): Claims {
  const beside = (raised: { floor: Pot; cost: number }[]): Claims => {
    const floors = raised.map(({ floor }) => floor);
    const others = new Set([...pot.periods].filter((period) => floors.every(({ periods }) => !periods.has(period))));
    const costs: Costs = [];
    for (const { index, cost } of periods) if (others.has(index)) costs[index] = cost;
    const committed = committedIn(all, costs);
    return {
      ...{ name: describePot(pot), where: pot.where('budget'), amount: pot.amount },
      needed: [...pot.periods].reduce((sum, period) => sum + least[period], totalOf(raised) + totalOf(committed)),
      ...{ floors, spent: spentFrom({ periods: others }, past), costs, paysFixedCosts: true, committed },
    };
  };
  const raised = floorsWithin(pot, pots, least);
  const [without, within] = [beside([]), raised.length > 0 ? beside(raised) : null];
  return within && within.needed > without.needed ? within : without;
}

function claimsOnCampaign({ past, periods }: Horizon, campaign: Campaign, all: Commitment[]): Claims {
  const { name, lines, budget, where } = campaign;
  const spent = addUp({ ...lines, parts: lines.parts.filter(({ period }) => period < past.length) }, past);
  const costs: Costs = [];
  let needed = spent;
  for (const { period, items } of lines.parts.filter(({ period }) => period >= past.length)) {
    const { cost, bounds } = periods[period - past.length];
    const own = (costs[period] = new Float64Array(cost.length));
    for (const line of items) needed += (own[line] = cost[line]) * fewestAllowed(bounds, line);
  }
  const committed = committedIn(all, costs);
  needed += totalOf(committed);
  return {
    name,
    where: where('budget'),
    amount: budget,
    needed,
    floors: [],
    spent,
    costs,
    paysFixedCosts: false,
    committed,
  };
}

/** Without pots, the open periods share their budgets, and each may have a least and a most spend. */
function potsOf(horizon: Horizon): Pot[] {
  const { pots, periods, cap } = horizon;
  if (pots.length > 0) return openPots(horizon);
  const potOf = (some: Period[], amount: number, min: number, capColumn: 'budget' | 'max_budget'): Pot => {
    const { sheet, rows } = some[0].budget;
    const columns = { budget: capColumn, min_budget: 'min_budget' } as const;
    return {
      ...{ name: some.length > 1 ? describePeriods(some) : some[0].name, isGroup: some.length > 1, amount, min },
      periods: new Set(some.map(({ index }) => index)),
      where: (column) => sheet.where(rows[columns[column]], columns[column]),
    };
  };
  const own = periods.map((period) => potOf([period], period.budget.max, period.budget.min, 'max_budget'));
  return [potOf(periods, cap, 0, 'budget'), ...own];
}

/** The pots and the campaigns' budgets that are too small, and the floors that are too high. Either means no plan. */
export function shortagesOf(horizon: Horizon): { short: Claims[]; unreachable: UnreachableFloor[] } {
  const { past, periods, campaigns, limits } = horizon;
  const pots = potsOf(horizon);
  const commitments = LIMITS.flatMap((limit) => limit.commitments?.(horizon, limits.get(limit)) ?? []);
  const least = past.map(({ spend }) => spend).concat(periods.map(leastSpend));
  const claims = [
    ...pots.filter(({ amount }) => amount < Infinity).map((pot) => claimsOnPot(horizon, pot, pots, least, commitments)),
    ...campaigns
      .filter(({ budget, window }) => budget < Infinity && window.at(-1)! >= past.length)
      .map((campaign) => claimsOnCampaign(horizon, campaign, commitments)),
  ];
  const unreachable = pots
    .filter(({ min }) => min > 0)
    .map((pot) => {
      const open = [...pot.periods].filter((period) => period >= past.length);
      return { pot, most: spentFrom(pot, past) + mostSpend(pots, past, open) };
    })
    .filter(({ pot, most }) => most < pot.min);
  return { short: claims.filter(({ needed, amount }) => needed > amount), unreachable };
}

export function isShortOfMoney(horizon: Horizon): boolean {
  const { short, unreachable } = shortagesOf(horizon);
  return short.length + unreachable.length > 0;
}
