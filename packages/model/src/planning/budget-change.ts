import type { Pot, Scenario } from '../horizon/horizon.js';
import { outermost } from '../horizon/pots.js';
import { roundDown, toTicks } from '../money.js';
import type { BudgetChange } from '../options.js';

export function changedAmount(amount: number, change: BudgetChange): number {
  if (typeof change === 'number') return amount + Math.sign(change) * toTicks(Math.abs(change));
  return roundDown((amount * (100 + parseFloat(change))) / 100);
}

/** The caps that a change to the budget moves: those that have an open period. */
export function movablePots({ pots, periods }: Scenario): Pot[] {
  return pots.filter((pot) => pot.amount < Infinity && [...pot.periods].some((period) => !periods[period].actuals));
}

/** `amount`, grown as `from` grows when it becomes `to`. */
export function scaledAlike(amount: number, from: number, to: number): number {
  return from > 0 ? amount + roundDown((amount / from) * (to - from)) : amount;
}

/** The outermost pots share an amount in proportion, and the caps inside them grow alike. Floors stay as they are. */
export function changedPots(scenario: Scenario, change: BudgetChange): Pot[] {
  const { pots } = scenario;
  if (change === 0 || pots.length === 0) return pots;
  const movable = new Set(movablePots(scenario));
  const outer = outermost([...movable]);
  const total = outer.reduce((sum, { amount }) => sum + amount, 0);
  const changed = (pot: Pot) => {
    if (typeof change !== 'number') return changedAmount(pot.amount, change);
    if (total === 0 && outer.includes(pot)) return Math.floor(changedAmount(0, change) / outer.length);
    return scaledAlike(pot.amount, total, changedAmount(total, change));
  };
  return pots.map((pot) => (movable.has(pot) ? { ...pot, amount: changed(pot) } : pot));
}
