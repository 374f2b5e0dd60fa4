import { type Goals, planTotals, type Totals } from '@reachplan/files';
import type { PlanDetail } from './read-plan.js';

/**
 * The goals of `other` that `plan` can be held to. People and exposures cannot be compared, so periods' goals count only
 * where both plans count the same reach. A campaign has its own measure.
 */
export function comparableGoals(plan: PlanDetail, other: PlanDetail): Goals {
  const countSameReach = plan.settings.reach_measure === other.settings.reach_measure;
  return countSameReach || other.campaigns.length > 0 ? other : { periods: [], campaigns: [] };
}

/** A plan's totals in the periods named, or in all, against its own goals or those of `goalsFrom`. */
export function totalsOfPlan(plan: PlanDetail, goalsFrom = plan, periods?: string[] | null): Totals {
  return planTotals(plan, comparableGoals(plan, goalsFrom), periods);
}
