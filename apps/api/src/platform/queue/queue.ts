// The jobs table is the truth. graphile-worker's queue only says which job a worker takes next.
import { Logger as QueueLogger, runMigrations } from 'graphile-worker';
import type pg from 'pg';
import type { Logger } from 'pino';
import type { Job } from '../../generated/prisma/client.js';
import type { Tx } from '../database/db.js';
import type { Services } from '../services.js';

/** A firm's jobs wait in this many queues, each of which runs one at a time. Workers have more slots, so no firm takes them all. */
export const LANES_PER_FIRM = 2;

/** A worker that has said nothing for this long is taken for dead. */
const SILENCE = '10 seconds';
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

/** A job goes behind those of firms that have fewer waiting, so a long backlog delays only its own firm. */
export async function enqueue(tx: Tx, { id, firmId, lane }: Job, firmBacklog: number): Promise<void> {
  await tx.$executeRaw`
    SELECT graphile_worker.add_job('solve', json_build_object('jobId', ${id}::text), job_key := ${id}::text,
      queue_name := ${`${firmId}:${lane}`}::text, priority := ${firmBacklog}::int)`;
}

/** Queues the unfinished jobs that the queue does not know of, as after a restore. */
export async function enqueueMissing(db: Tx): Promise<void> {
  const missing = await db.$queryRaw<Job[]>`
    SELECT id, firm_id AS "firmId", lane FROM jobs
    WHERE state IN ('QUEUED', 'RUNNING') AND NOT EXISTS (SELECT FROM graphile_worker.jobs entry WHERE entry.key = jobs.id)
    ORDER BY created_at`;
  for (const job of missing) await enqueue(db, job, 0);
}

/**
 * Says that this worker is alive, and frees what the queue would keep locked for hours: the entries of workers that have
 * fallen silent, and any of this worker's that it is not working on, since the database went away as it took or returned them.
 */
export async function beat(pool: pg.Pool, workerId: string, activeEntries: string[]): Promise<void> {
  await pool.query(
    'INSERT INTO worker_heartbeats (id, seen_at) VALUES ($1, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()',
    [workerId],
  );
  await pool.query('DELETE FROM worker_heartbeats WHERE seen_at < now() - $1::interval', [SILENCE]);
  // graphile-worker's public functions can free only all of a worker's entries. Its version is pinned for these tables.
  await pool.query(
    `UPDATE graphile_worker._private_jobs SET locked_at = NULL, locked_by = NULL
     WHERE locked_at < now() - $1::interval
       AND (locked_by NOT IN (SELECT id FROM worker_heartbeats) OR (locked_by = $2 AND id <> ALL($3::bigint[])))`,
    [SILENCE, workerId, activeEntries],
  );
  await pool.query(
    `UPDATE graphile_worker._private_job_queues lane SET locked_at = NULL, locked_by = NULL
     WHERE locked_at < now() - $1::interval
       AND NOT EXISTS (SELECT FROM graphile_worker._private_jobs WHERE job_queue_id = lane.id AND locked_by IS NOT NULL)`,
    [SILENCE],
  );
}
