import type { Figures, Pot } from '../horizon/horizon.js';
import { contains, mostSpend, outermost, spentFrom } from '../horizon/pots.js';
import { toMoney, toTicks } from '../money.js';
import type { DealResult, PeriodResult, PotResult } from './types.js';

/** The rows that name a group, each level of them in the order of time. `movable` are those that a change to the budget moves. */
export function potResults(pots: Pot[], movable: Pot[], figures: Figures[]): PotResult[] {
  const outer = new Set(outermost(movable));
  const groups = pots.filter(({ isGroup }) => isGroup);
  const depths = new Map(
    groups.map((pot) => [pot, groups.filter((other) => !contains(pot, other) && contains(other, pot)).length]),
  );
  return groups
    .sort((a, b) => depths.get(a)! - depths.get(b)! || Math.min(...a.periods) - Math.min(...b.periods))
    .map((pot) => ({
      pot: pot.name,
      periods: [...pot.periods].sort((a, b) => a - b).map((period) => figures[period].period.name),
      budget: pot.amount < Infinity ? toMoney(pot.amount) : null,
      minBudget: toMoney(pot.min),
      spend: toMoney(spentFrom(pot, figures)),
      outermost: outer.has(pot),
    }));
}

/** The most that a plan's pots let some of its periods spend together, after what its other closed periods spent. */
export function budgetWithinPots(
  {
    pots,
    periods,
    deals = [],
  }: { pots: readonly PotResult[]; periods: readonly PeriodResult[]; deals?: readonly DealResult[] },
  some: readonly PeriodResult[],
): number {
  const indices = new Map(periods.map(({ period }, index) => [period, index]));
  const capOn = (names: string[], budget: number | null) => ({
    periods: new Set(names.map((name) => indices.get(name)!)),
    amount: budget === null ? Infinity : toTicks(budget),
  });
  const caps = [
    ...pots.map((pot) => capOn(pot.periods, pot.budget)),
    ...periods.map(({ period, budget }) => capOn([period], budget)),
  ];
  // A period's spend is after all its credits, but a pot gets only those of the deals that start and end within it.
  const past = periods
    .filter(({ closed }) => closed)
    .map(({ period, spend }) => {
      const credits = deals
        .filter(({ lastPeriod }) => lastPeriod === period)
        .map(({ firstPeriod, credit }) => ({
          deal: { periods: [indices.get(firstPeriod)!, indices.get(period)!] },
          amount: toTicks(credit),
        }));
      return { spend: credits.reduce((sum, { amount }) => sum + amount, toTicks(spend)), credits };
    });
  const asked = some.map(({ period }) => indices.get(period)!);
  return toMoney(mostSpend(caps, past, asked));
}
