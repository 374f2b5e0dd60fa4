import { figuresOfAll } from '../check/figures.js';
import type { Figures, Pot, Scenario } from '../horizon/horizon.js';
import { changeOfInnerCap } from '../horizon/inner-cap.js';
import { contains, outermost, spentFrom } from '../horizon/pots.js';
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

export function closedFigures({ periods }: Scenario): Figures[] {
  const closed = periods.filter(({ actuals }) => actuals);
  return figuresOfAll(
    closed,
    closed.map(({ actuals }) => actuals!.insertions),
    [],
  );
}

/** The pots with some amounts set. Any other cap follows the nearest pots around it that are set or outermost. */
export function potsWith(scenario: Scenario, amounts: ReadonlyMap<Pot, number>): Pot[] {
  const movable = movablePots(scenario);
  const leaders = [...new Set([...outermost(movable), ...amounts.keys()])];
  const past = closedFigures(scenario);
  const followed = (pot: Pot): number => {
    if (!movable.includes(pot) || leaders.includes(pot)) return pot.amount;
    const around = leaders.filter((other) => contains(other, pot));
    const nearest = around.filter((one) => !around.some((other) => contains(one, other) && !contains(other, one)));
    const total = (figure: (one: Pot) => number) => nearest.reduce((sum, one) => sum + figure(one), 0);
    const change = changeOfInnerCap(
      { amount: pot.amount, spent: spentFrom(pot, past) },
      { amount: total(({ amount }) => amount), spent: total((one) => spentFrom(one, past)) },
      total((one) => amounts.get(one) ?? one.amount),
    );
    return pot.amount + roundDown(change);
  };
  return scenario.pots.map((pot) => {
    const amount = amounts.get(pot) ?? followed(pot);
    return amount === pot.amount ? pot : { ...pot, amount };
  });
}

/** The outermost pots share an amount in proportion, and the caps inside them follow. Floors stay as they are. */
export function changedPots(scenario: Scenario, change: BudgetChange): Pot[] {
  const { pots } = scenario;
  if (change === 0 || pots.length === 0) return pots;
  const outer = outermost(movablePots(scenario));
  const total = outer.reduce((sum, { amount }) => sum + amount, 0);
  const changed = ({ amount }: Pot) => {
    if (typeof change !== 'number') return changedAmount(amount, change);
    const added = changedAmount(0, change);
    return total === 0 ? Math.floor(added / outer.length) : amount + roundDown((amount / total) * added);
  };
  return potsWith(scenario, new Map(outer.map((pot) => [pot, changed(pot)])));
}
