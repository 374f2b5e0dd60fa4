// Which budgets of one horizon cannot pay for what every plan must buy. It is arithmetic, and needs no solver.
import { lineSpend, totalSpend } from '../check/figures.js';
import { addUp } from '../check/totals.js';
import { LIMITS } from '../features/index.js';
import type { Commitment } from '../features/kinds.js';
import { furtherCosts, type Costs } from '../formulation/least-cost.js';
import { costOfKeeping, leastSpend } from '../formulation/spend.js';
import type { Deal } from '../horizon/deals.js';
import type { Campaign, Horizon, Pot } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import { atMinimums, type Period } from '../horizon/period.js';
import {
  beforeCredits,
  contains,
  countsTowardsTotal,
  covers,
  describePot,
  mostSpend,
  openPots,
  spentFrom,
} from '../horizon/pots.js';
import type { Where } from '../tables/index.js';
import { mostCredit, prospectsOf, type Prospect } from './most-credit.js';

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
  /** The most that the deals still running can take off. `needed` is after it. */
  credit: number;
  costs: Costs;
  /** Set where it pays only for some lines, and for no fixed costs or fees. */
  onlyFor?: (period: Period, line: number) => boolean;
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

/** What is the same for every pot. */
interface Demands {
  /** What each period spends on its lines' minimums, fixed costs and fees, or did spend, before credits. */
  least: number[];
  /** By the index of each open period. */
  further: Costs;
  commitments: Commitment[];
  prospects: Prospect[];
}

function claimsOnPot(
  { past }: Horizon,
  pot: Pot,
  pots: Pot[],
  demands: Demands,
  counts: (deal: Deal) => boolean,
): Claims {
  const { least, further, commitments } = demands;
  const prospects = demands.prospects.filter(({ deal }) => counts(deal));
  const base = [...pot.periods].reduce(
    (sum, period) => sum + (period < past.length ? totalSpend([past[period]], counts) : least[period]),
    0,
  );
  const beside = (raised: { floor: Pot; cost: number }[]): Claims => {
    const floors = raised.map(({ floor }) => floor);
    const others = new Set([...pot.periods].filter((period) => floors.every(({ periods }) => !periods.has(period))));
    const costs = further.map((own, period) => (others.has(period) ? own : undefined));
    const committed = committedIn(commitments, costs);
    const onTop = totalOf(raised) + totalOf(committed);
    const credit = mostCredit(prospects, onTop);
    return {
      ...{ name: describePot(pot), where: pot.where('budget'), amount: pot.amount },
      needed: Math.round(base + onTop - credit),
      ...{ floors, spent: spentFrom({ periods: others }, past), credit, costs, committed },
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
    const open = periods[period - past.length];
    const fewest = atMinimums(open);
    const further = furtherCosts(open, ({ price }) => price);
    const own = (costs[period] = new Float64Array(further.length));
    for (const line of items) {
      own[line] = further[line];
      needed += lineSpend(fewest, line);
    }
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
    credit: 0,
    costs,
    onlyFor: ({ index }, line) => lines.parts.some(({ period, items }) => period === index && items.includes(line)),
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
  const further = [...past.map(() => undefined), ...periods.map((period) => furtherCosts(period, costOfKeeping))];
  const demands = { least, further, commitments, prospects: prospectsOf(horizon) };
  const total = horizon.pots.length === 0 ? pots[0] : null;
  const countsIn = (pot: Pot) => (deal: Deal) =>
    pot === total ? countsTowardsTotal(horizon, deal) : covers(pot, deal);
  // A credit that counts towards a cap lets more be spent within it.
  const caps = pots.map((pot) => {
    const spent = spentFrom(pot, past);
    return { ...pot, amount: spent + beforeCredits(horizon, pot.amount - spent) };
  });
  const claims = [
    ...pots
      .filter(({ amount }) => amount < Infinity)
      .map((pot) => claimsOnPot(horizon, pot, pots, demands, countsIn(pot))),
    ...campaigns
      .filter(({ budget, window }) => budget < Infinity && window.at(-1)! >= past.length)
      .map((campaign) => claimsOnCampaign(horizon, campaign, commitments)),
  ];
  const unreachable = pots
    .filter(({ min }) => min > 0)
    .map((pot) => {
      const open = [...pot.periods].filter((period) => period >= past.length);
      return { pot, most: spentFrom(pot, past) + mostSpend(caps, past, open) };
    })
    .filter(({ pot, most }) => most < pot.min);
  // Each credit and fee is rounded to a tick, which this arithmetic does not follow.
  const bookings = periods.flatMap((period) => [...period.bookings.values()]);
  const slack = demands.prospects.length + 2 * bookings.filter((one) => !Number.isInteger(costOfKeeping(one))).length;
  return { short: claims.filter(({ needed, amount }) => needed > amount + slack), unreachable };
}

export function isShortOfMoney(horizon: Horizon): boolean {
  const { short, unreachable } = shortagesOf(horizon);
  return short.length + unreachable.length > 0;
}
