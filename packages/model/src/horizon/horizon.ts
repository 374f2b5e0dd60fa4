import type { Figures } from '../check/figures.js';
import { roundDown, roundUp, ticksCovering, ticksWithin } from '../money.js';
import { fewestAllowed } from '../features/bounds/read.js';
import type { Period, Rule } from './period.js';

/** Periods to plan as one model, and the limits on them. Money is in ticks. */
export interface Task {
  periods: Period[];
  /** The figures of every earlier period. */
  past: Figures[];
  /** Each period's own budget, by its index in the scenario. */
  budgets: number[];
  /** The budget of all of `periods` together. */
  cap: number;
  /** Whether `cap` may be passed, at a price. */
  soft: boolean;
  /** Whether the budget's row may be eased once the model is built, so that no other row may rely on it. */
  elastic?: boolean;
  /** Whether each period's least and most spend apply. */
  joint: boolean;
  /** Whether targets must be met, and not merely aimed for. */
  meetTargets: boolean;
  rules: Rule[];
  /** What the past already counts towards each rule over several periods. */
  headStarts?: Map<Rule, number>;
}

export function fixedCostOf({ fixedCosts }: Period): number {
  return fixedCosts.reduce((sum, { amount }) => sum + amount, 0);
}

/** What a period spends if it buys only its minimums. */
export function leastSpend(period: Period): number {
  const { cost } = period.prices;
  let spend = fixedCostOf(period);
  for (let cell = 0; cell < cost.length; cell++) spend += cost[cell] * fewestAllowed(period.bounds, cell);
  return spend;
}

/** In joint planning, no period may spend more than the total unless its `max_budget` says so. */
export function mostSpend({ cap }: Task, { maxBudget }: Period): number {
  return maxBudget < Infinity ? maxBudget : cap;
}

export function countsMoney({ measure }: Rule): boolean {
  return measure === 'spend' || measure === 'spend_share';
}

/** A rule's minimum and maximum in what it adds up: ticks for money, and whole numbers for insertions. */
export function ruleRange({ budgets }: Task, { measure, min, max, parts }: Rule): [number, number] {
  if (measure === 'spend') return [ticksCovering(min), ticksWithin(max)];
  if (measure === 'insertions') return [roundUp(min), roundDown(max)];
  if (measure !== 'spend_share') return [min, max];
  const budget = parts.reduce((sum, { period }) => sum + budgets[period], 0);
  return [roundUp(min * budget), max < Infinity ? roundDown(max * budget) : max];
}
