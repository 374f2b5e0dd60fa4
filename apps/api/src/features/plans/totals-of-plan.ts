import { planTotals, type Totals } from '@reachplan/files';
import { nameKey, type PeriodResult } from '@reachplan/model';
import type { PlanDetail } from './read-plan.js';

/** People and exposures cannot be compared, so one plan's goals then say nothing of the other. */
export function countSameReach(plan: PlanDetail, other: PlanDetail): boolean {
  return plan.settings.reach_measure === other.settings.reach_measure;
}

/** A plan's totals in the periods named, or in all, against its own goals or those of `goalsFrom`. */
export function totalsOfPlan(plan: PlanDetail, goalsFrom = plan, periods?: string[] | null): Totals {
  const wanted = periods && new Set(periods.map(nameKey));
  const within = (all: PeriodResult[]): PeriodResult[] =>
    all.filter(({ period }) => wanted?.has(nameKey(period)) ?? true);
  return planTotals(within(plan.periods), countSameReach(plan, goalsFrom) ? within(goalsFrom.periods) : []);
}
