import type { Figures, Pot } from '../horizon/horizon.js';
import { mostSpend, outermost, spentFrom } from '../horizon/pots.js';
import { toMoney, toTicks } from '../money.js';
import type { PeriodResult, PotResult } from './types.js';

/** The rows that name a group, the widest first. `movable` are those that a change to the budget moves. */
export function potResults(pots: Pot[], movable: Pot[], figures: Figures[]): PotResult[] {
  const outer = new Set(outermost(movable));
  return pots
    .filter(({ isGroup }) => isGroup)
    .map((pot) => ({
      pot: pot.name,
      periods: [...pot.periods].map((period) => figures[period].period.name),
      budget: pot.amount < Infinity ? toMoney(pot.amount) : null,
      minBudget: toMoney(pot.min),
      spend: toMoney(spentFrom(pot, figures)),
      outermost: outer.has(pot),
    }));
}

/** The most that a plan's pots let some of its periods spend together, after what its other closed periods spent. */
export function budgetWithinPots(
  { pots, periods }: { pots: readonly PotResult[]; periods: readonly PeriodResult[] },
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
  const past = periods.filter(({ closed }) => closed).map(({ spend }) => ({ spend: toTicks(spend) }));
  const asked = some.map(({ period }) => indices.get(period)!);
  return toMoney(mostSpend(caps, past, asked));
}
