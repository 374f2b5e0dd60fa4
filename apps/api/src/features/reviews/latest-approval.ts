import type { Prisma, Submission } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';

/** The first of a cycle's approvals in this order is its plan of record. */
export const LATEST_DECISION_FIRST: Prisma.SubmissionOrderByWithRelationInput[] = [
  { decidedAt: 'desc' },
  { id: 'desc' },
];

export function latestApproval(tx: Tx, cycleId: string): Promise<Submission | null> {
  return tx.submission.findFirst({ where: { cycleId, state: 'APPROVED' }, orderBy: LATEST_DECISION_FIRST });
}
