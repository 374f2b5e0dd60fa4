import type { Intended } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import type { Tx } from '../../platform/database/db.js';
import { type PlanDetail, readLines, readPlans } from '../plans/read-plan.js';
import { approvalsOfCycles, lastWithOpen } from '../replans/approvals.js';

/** Newest first, so it starts with the plan of record. */
export async function readApproved(db: Tx, cycleId: string): Promise<PlanDetail[]> {
  const [approvals] = await approvalsOfCycles(db, [cycleId]);
  return readPlans(db, [...new Set(approvals.map(({ planId }) => planId))]);
}

/** For each period of the first plan, what the first of the plans that had it open intended. */
export async function intendedBy(db: Tx, plans: PlanDetail[]): Promise<Intended> {
  const periods = plans.at(0)?.periods.map(({ period }) => period) ?? [];
  const parts: Intended[] = [];
  for (const [plan, own] of groupBy(periods, (period) => lastWithOpen(plans, period))) {
    if (!plan) continue;
    const names = new Set(own);
    const isOwn = ({ period }: { period: string }): boolean => names.has(period);
    const lines = (await readLines(db, plan)).filter(isOwn);
    parts.push({ periods: own, lines, adjustments: plan.adjustments.filter(isOwn) });
  }
  return {
    periods: parts.flatMap((part) => part.periods),
    lines: parts.flatMap((part) => part.lines),
    adjustments: parts.flatMap((part) => part.adjustments),
  };
}
