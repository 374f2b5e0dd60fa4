import type { Figures, Pot } from '../horizon/horizon.js';
import { outermost, spentFrom } from '../horizon/pots.js';
import { toMoney } from '../money.js';
import type { PotResult } from './types.js';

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
