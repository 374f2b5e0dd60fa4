import { type Goals, planTotals, type Totals } from '@reachplan/files';
import { nameKey } from '@reachplan/model';
import { badInput } from '../../platform/errors.js';
import type { Context } from '../../request/context.js';
import { findPlan } from './find-plan.js';
import { type PlanDetail, readPlans } from './read-plan.js';

/** A plan, and the one whose goals it is to be held to. */
export async function readWithGoals(
  context: Context,
  id: string,
  goalsOf?: string | null,
): Promise<[PlanDetail, PlanDetail]> {
  const goalsId = goalsOf == null ? id : (await findPlan(context.db, context.actor, goalsOf)).id;
  const [plan, goalsFrom] = await Promise.all([context.load(readPlans, id), context.load(readPlans, goalsId)]);
  if (goalsFrom.firmId !== plan.firmId) throw badInput('Only plans of one firm can be compared.');
  return [plan, goalsFrom];
}

/**
 * The goals of `other` that `plan` can be held to. People and exposures cannot be compared, so periods' goals count only
 * where both plans count the same reach. A campaign has its own measure.
 */
export function comparableGoals(plan: PlanDetail, other: PlanDetail): Goals {
  const countSameReach = plan.settings.reach_measure === other.settings.reach_measure;
  return countSameReach || other.campaigns.length > 0 ? other : { periods: [], campaigns: [] };
}

export function checkPeriods(plan: PlanDetail, periods: string[]): string[] {
  const known = new Set(plan.periods.map(({ period }) => nameKey(period)));
  const unknown = periods.find((period) => !known.has(nameKey(period)));
  if (unknown !== undefined) throw badInput(`The plan has no period called "${unknown}".`);
  return periods;
}

/** A plan's totals in the periods named, or in all, against its own goals or those of `goalsFrom`. */
export function totalsOfPlan(plan: PlanDetail, goalsFrom = plan, periods?: string[] | null): Totals {
  return planTotals(plan, comparableGoals(plan, goalsFrom), periods);
}
