import { leastSpend } from '../formulation/totals.js';
import type { Horizon, Pot } from '../horizon/horizon.js';
import { contains, describePot, mostSpend, openPots, spentFrom } from '../horizon/pots.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, listOf, sentence } from '../words.js';
import { boundsBehind, MOST_NAMED } from './bounds-behind.js';
import { causesOfLeastSpend } from './least-spend.js';

/** The floors within a pot that ask for more than their periods must spend anyway, and how much more they ask together. */
function floorsWithin(pot: Pot, pots: Pot[], least: number[]): { floors: Pot[]; extra: number } {
  const inner = pots.filter((other) => other.min > 0 && contains(pot, other));
  let raised: { floor: Pot; by: number }[] = [];
  for (const floor of inner.sort((a, b) => a.periods.size - b.periods.size)) {
    const by = floor.min - [...floor.periods].reduce((sum, period) => sum + least[period], 0);
    // The same money can meet two floors that share a period, so only the larger of those counts.
    const apart = raised.filter((other) => ![...other.floor.periods].some((period) => floor.periods.has(period)));
    const total = (some: typeof raised) => some.reduce((sum, { by }) => sum + by, 0);
    if (total(apart) + by > total(raised)) raised = [...apart, { floor, by }];
  }
  return { floors: raised.map(({ floor }) => floor), extra: raised.reduce((sum, { by }) => sum + by, 0) };
}

function overPot({ past, periods }: Horizon, pot: Pot, pots: Pot[], least: number[]): Problem[] {
  const { floors, extra } = floorsWithin(pot, pots, least);
  const total = [...pot.periods].reduce((sum, period) => sum + least[period], extra);
  if (total <= pot.amount) return [];
  const isFree = (period: number) => floors.every(({ periods }) => !periods.has(period));
  const { causes, lines } = causesOfLeastSpend(periods.filter(({ index }) => pot.periods.has(index) && isFree(index)));
  if (past.some(({ period, spend }) => spend > 0 && pot.periods.has(period.index) && isFree(period.index))) {
    causes.unshift("closed periods' actuals");
  }
  if (floors.length > 0) causes.push(`the least spend of ${listOf(floors.map(describePot), 4)}`);
  const over = `${formatMoney(total - pot.amount)} over its budget of ${formatMoney(pot.amount)}`;
  const message = sentence(`${describePot(pot)} needs ${formatMoney(total)} for ${listOf(causes)}, which is ${over}`);
  return [
    { ...pot.where('budget'), message },
    ...floors.slice(0, MOST_NAMED).map((floor) => ({
      ...floor.where('min_budget'),
      message: `Part of the conflict: the least spend of ${describePot(floor)}, ${formatMoney(floor.min)}.`,
    })),
    ...boundsBehind(lines, 'min'),
  ];
}

/** A floor that the caps on its periods put out of reach. */
function underFloor({ pots, past }: Horizon, pot: Pot): Problem[] {
  if (pot.min === 0) return [];
  const open = [...pot.periods].filter((period) => period >= past.length);
  const most = spentFrom(pot, past) + mostSpend(pots, past, open);
  if (most >= pot.min) return [];
  const short = `the budgets let it spend at most ${formatMoney(most)}, which is ${formatMoney(pot.min - most)} short`;
  const message = sentence(`${describePot(pot)} must spend at least ${formatMoney(pot.min)}, but ${short}`);
  return [{ ...pot.where('min_budget'), message }];
}

/** The pots that cannot hold, whatever else is bought. This needs no solver. */
export function dearPots(horizon: Horizon): Problem[] {
  const pots = openPots(horizon);
  const least = horizon.past.map(({ spend }) => spend).concat(horizon.periods.map(leastSpend));
  const over = pots.map((pot) => overPot(horizon, pot, pots, least)).filter(({ length }) => length > 0);
  if (over.length > 0) return over.slice(0, MOST_NAMED).flat();
  return pots.flatMap((pot) => underFloor(horizon, pot)).slice(0, MOST_NAMED);
}
