import type { ApprovedPlan, PlanWithFigures } from './plan-data';

function goalsOf({ periods }: PlanWithFigures): string {
  return JSON.stringify(periods.map(({ products }) => products.map(({ goal }) => goal?.toPrecision(4))));
}

/**
 * The approved plan whose goals this one is also held to, since its own goals shrink with its budget. That is the plan
 * of record or, once this plan is approved itself, the cycle's first. There is none if the goals are the same, or count
 * a different kind of reach.
 */
export function approvedBaseline(
  plan: PlanWithFigures,
  { approvals }: { approvals: { plan: ApprovedPlan }[] },
): ApprovedPlan | undefined {
  const isApproved = approvals.some((approval) => approval.plan.id === plan.id);
  const baseline = approvals.at(isApproved ? -1 : 0)?.plan;
  if (!baseline?.periods.some(({ products }) => products.some(({ goal }) => goal))) return undefined;
  return baseline.settings.reach_measure === plan.settings.reach_measure && goalsOf(baseline) !== goalsOf(plan)
    ? baseline
    : undefined;
}
