import { manyEach } from '../../platform/database/batch.js';
import type { PlanDetail } from '../plans/read-plan.js';
import { LATEST_DECISION_FIRST } from '../reviews/latest-approval.js';

export const approvalsOfCycles = manyEach(
  (db, ids) =>
    db.submission.findMany({
      where: { cycleId: { in: ids }, state: 'APPROVED' },
      select: { cycleId: true, planId: true },
      orderBy: LATEST_DECISION_FIRST,
    }),
  ({ cycleId }) => cycleId,
);

/**
 * The plan that says what was intended for a period: the last approved one that had it open, since a closed period's
 * figures are its actuals. `approved` is newest first.
 */
export function lastWithOpen<Plan extends Pick<PlanDetail, 'periods'>>(
  approved: Plan[],
  period: string,
): Plan | undefined {
  return approved.find(({ periods }) => periods.some((own) => own.period === period && !own.closed));
}
