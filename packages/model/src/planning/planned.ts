import type { Horizon } from '../horizon/horizon.js';
import type { BudgetChange } from '../options.js';
import { measurePlan, type Candidate, type Found } from './candidate.js';
import type { GoalLevels } from './goal-levels.js';
import type { Ledger } from './ledger.js';

/** A plan takes about this many times the effort of a goal. */
export const PLAN_EFFORT = 3;

/** One horizon with its plan: optimised, typed in, or bought already. */
export interface PlannedHorizon extends Pick<Found, 'priced' | 'mightMoveLess'> {
  horizon: Horizon;
  plan: Candidate;
  /** Of the plan alone. Its goals have their own. */
  gap: number;
}

export interface PlannedScenario {
  status: 'optimal' | 'feasible';
  /** They cover every period, in order. */
  horizons: PlannedHorizon[];
  /** By period. With campaigns, every period has those of the campaigns. */
  goals: GoalLevels[];
  /** With a baseline: the plan that ignores it. */
  free?: PlannedScenario;
}

/** The horizon that has no plan, or that time ran out on. */
export interface Unplanned {
  status: 'infeasible' | 'timeout';
  horizon: Horizon;
  /** The goals of the periods before it. */
  earlier?: GoalLevels[];
}

export interface PlanRequest {
  change: BudgetChange;
  /** Held from an earlier pass. */
  goals?: GoalLevels[];
  /** With campaigns: a plan to start from, if it keeps the limits. */
  start?: Candidate;
  /** Whether rolling planning keeps each period close to its baseline. */
  changesLeast?: boolean;
}

export function recordActuals(ledger: Ledger): PlannedHorizon {
  const horizon = ledger.nextPeriod();
  const plan = measurePlan(horizon, [horizon.periods[0].actuals!.insertions]);
  ledger.record(plan.figures[0]);
  return { horizon, plan, gap: 0 };
}
