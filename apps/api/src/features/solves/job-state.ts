import type { Progress } from '@reachplan/model';
import type { Job, JobState, Prisma } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { publish } from '../../platform/events.js';

export const UNFINISHED: { in: JobState[] } = { in: ['QUEUED', 'RUNNING'] };

export function publishJobChange(tx: Tx, { id, firmId, scenarioId }: Job, progress?: Progress): Promise<void> {
  return publish(tx, { firmId, kind: 'job', id, scenarioId, progress });
}

/** Changes a job only while this attempt at it is the one that counts. Returns whether it was. */
export async function updateAttempt(
  tx: Tx,
  job: Job,
  data: Prisma.JobUncheckedUpdateManyInput,
  progress?: Progress,
): Promise<boolean> {
  const { count } = await tx.job.updateMany({ where: { id: job.id, attempt: job.attempt, state: 'RUNNING' }, data });
  if (count > 0) await publishJobChange(tx, job, progress);
  return count > 0;
}

export async function failJob(
  tx: Tx,
  job: Job,
  message: string,
  problems: Prisma.InputJsonValue = [{ message }],
): Promise<void> {
  await updateAttempt(tx, job, { state: 'FAILED', message, problems, finishedAt: new Date() });
}
