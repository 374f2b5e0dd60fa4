import type pg from 'pg';

/** A worker that has said nothing for this long is taken for dead. */
const SILENCE = '10 seconds';

/**
 * Says that this worker is alive, and frees what the queue would keep locked for hours: the entries of workers that have
 * fallen silent, and any of this worker's that it is not working on, since the database went away as it took or returned them.
 */
export async function recordHeartbeat(
  pool: pg.Pool,
  workerId: string,
  handlers: string[],
  activeEntries: string[],
): Promise<void> {
  await pool.query(
    'INSERT INTO worker_heartbeats (id, handlers, seen_at) VALUES ($1, $2, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()',
    [workerId, handlers],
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
