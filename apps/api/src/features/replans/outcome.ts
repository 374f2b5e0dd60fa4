import type { Totals } from '@reachplan/files';
import type { PlanDetail } from '../plans/read-plan.js';
import { totalsOfPlan } from '../plans/totals-of-plan.js';

export interface TotalsPair {
  approved: Totals;
  latest: Totals;
}

export interface Outcome {
  approvedId: string;
  replan: PlanDetail;
  /** The two plans' totals in some periods. */
  pair: (periods: string[]) => TotalsPair;
  all: TotalsPair;
  closed: TotalsPair;
  open: TotalsPair;
}

/** A re-plan against one approved plan, as that plan stands. Both are held to the goals of `goalsFrom`. */
export function outcomeOf(replan: PlanDetail, approved: PlanDetail, goalsFrom: PlanDetail): Outcome {
  const pair = (periods?: string[]): TotalsPair => ({
    approved: totalsOfPlan(approved, goalsFrom, periods),
    latest: totalsOfPlan(replan, goalsFrom, periods),
  });
  const periodsWhere = (isClosed: boolean): string[] =>
    replan.periods.filter(({ closed }) => closed === isClosed).map(({ period }) => period);
  return {
    approvedId: approved.id,
    replan,
    pair,
    all: pair(),
    closed: pair(periodsWhere(true)),
    open: pair(periodsWhere(false)),
  };
}
