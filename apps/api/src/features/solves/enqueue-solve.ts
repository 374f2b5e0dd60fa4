// The jobs table is the truth. The queue only says which job a worker takes next.
import type { Job } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { enqueue } from '../../platform/queue/queue.js';

/** Queue entries are stored under this name, so it cannot change. */
export const SOLVE_HANDLER = 'solve';

export interface SolvePayload {
  jobId: string;
}

/** A firm's jobs wait in this many queues, each of which runs one at a time. Workers have more slots, so no firm takes them all. */
export const LANES_PER_FIRM = 2;

/** A job goes behind those of firms that have fewer waiting, so a long backlog delays only its own firm. */
export function enqueueSolve(tx: Tx, { id, firmId, lane }: Job, firmBacklog: number): Promise<void> {
  const payload: SolvePayload = { jobId: id };
  return enqueue(tx, { handler: SOLVE_HANDLER, payload, key: id, lane: `${firmId}:${lane}`, priority: firmBacklog });
}

/** Queues the unfinished jobs that the queue does not know of, as after a restore. */
export async function enqueueMissing(db: Tx): Promise<void> {
  const missing = await db.$queryRaw<Job[]>`
    SELECT id, firm_id AS "firmId", lane FROM jobs
    WHERE state IN ('QUEUED', 'RUNNING') AND NOT EXISTS (SELECT FROM graphile_worker.jobs entry WHERE entry.key = jobs.id)
    ORDER BY created_at`;
  for (const job of missing) await enqueueSolve(db, job, 0);
}
