import { Logger as QueueLogger, runMigrations } from 'graphile-worker';
import type { Logger } from 'pino';
import type { Tx } from '../database/db.js';
import type { Services } from '../services.js';

const QUEUE_LOCK = 72707370;

/** The first line only, since the rest is a stack trace. */
export function queueLogger(log: Logger): QueueLogger {
  return new QueueLogger(
    () => (level, message) => log[String(level) === 'error' ? 'warn' : 'debug'](message.split('\n')[0]),
  );
}

/** Creates or upgrades the queue's own tables, which a process needs before it can add a job. */
export async function prepareQueue({ db, pool, log }: Services): Promise<void> {
  await db.$transaction(async (tx) => {
    // Processes that start together would trip over each other's half-made schema.
    await tx.$executeRaw`SELECT pg_advisory_xact_lock(${QUEUE_LOCK})`;
    await runMigrations({ pgPool: pool, logger: queueLogger(log) });
  });
}

export interface QueueEntry {
  /** The name of the `JobHandler` that runs it. */
  handler: string;
  payload: object;
  /** The queue holds one entry for each key. */
  key: string;
  /** Entries in one lane run one at a time. */
  lane?: string;
  /** The lowest goes first. */
  priority: number;
  waitSeconds?: number;
}

/** The entry commits with the transaction that adds it. */
export async function enqueue(
  tx: Tx,
  { handler, payload, key, lane, priority, waitSeconds = 0 }: QueueEntry,
): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job(${handler}::text, ${JSON.stringify(payload)}::text::json, job_key := ${key}::text,
      queue_name := ${lane ?? null}::text, priority := ${priority}::int,
      run_at := now() + make_interval(secs => ${waitSeconds}::float8))`;
}
