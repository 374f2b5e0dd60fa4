import { EventEmitter } from 'node:events';
import { Logger as QueueLogger, run, runMigrations, type WorkerEvents } from 'graphile-worker';
import type { Logger } from 'pino';
import { createPool } from '../core/db.js';
import type { FirmEvent } from '../core/events.js';
import type { Services } from '../core/services.js';
import { ThreadPool } from '../threads/thread-pool.js';
import { JobRunner } from './job-runner.js';
import { LANES_PER_FIRM } from './request-solve.js';

const SLOTS = LANES_PER_FIRM + 1;
const HEARTBEAT_MS = 2000;
const SILENCE_SECONDS = 12;

function queueLogger(log: Logger): QueueLogger {
  return new QueueLogger(
    () => (level, message) => (String(level) === 'error' ? log.warn(message) : log.debug(message)),
  );
}

/** Creates or upgrades the queue's own tables, which a process needs before it can add a job. */
export function prepareQueue({ pool, log }: Services): Promise<void> {
  return runMigrations({ pgPool: pool, logger: queueLogger(log) });
}

/** Says that this worker is alive, and frees the jobs of any that has fallen silent: the queue itself would wait for hours. */
async function beat({ db }: Services, workerId: string): Promise<void> {
  await db.$executeRaw`
    INSERT INTO worker_heartbeats (id, seen_at) VALUES (${workerId}, now()) ON CONFLICT (id) DO UPDATE SET seen_at = now()`;
  await db.$executeRaw`
    WITH silent AS (DELETE FROM worker_heartbeats WHERE seen_at < now() - make_interval(secs => ${SILENCE_SECONDS}) RETURNING id)
    SELECT graphile_worker.force_unlock_workers(array_agg(id)) FROM silent HAVING count(*) > 0`;
}

export async function startWorker(services: Services): Promise<{ stop(): Promise<void> }> {
  const { databaseUrl, events, log } = services;
  const threads = new ThreadPool(databaseUrl, log, SLOTS);
  const jobs = new JobRunner(services, threads);
  const pgPool = createPool(databaseUrl, SLOTS + 1);
  const warn = (error: unknown): void => log.warn({ reason: String(error) }, 'The worker cannot reach the database');

  let workerId: string | undefined;
  const tick = async (): Promise<void> => {
    if (workerId) await beat(services, workerId);
    await jobs.dropUnwanted();
  };
  const queueEvents: WorkerEvents = new EventEmitter();
  queueEvents.on('pool:create', ({ workerPool }) => {
    workerId = workerPool.id;
    tick().catch(warn);
  });
  const runner = await run({
    pgPool,
    concurrency: SLOTS,
    pollInterval: 1000,
    noHandleSignals: true,
    parsedCronItems: [],
    events: queueEvents,
    logger: queueLogger(log),
    taskList: { solve: (payload) => jobs.run((payload as { jobId: string }).jobId) },
  });
  const heartbeat = setInterval(() => void tick().catch(warn), HEARTBEAT_MS);
  const onEvent = ({ kind, progress }: FirmEvent): void => {
    if (kind === 'job' && !progress) jobs.dropUnwanted().catch(warn);
  };
  events.on('event', onEvent);
  threads.warm();

  return {
    async stop() {
      const stopped = runner.stop();
      jobs.interrupt();
      await stopped;
      clearInterval(heartbeat);
      events.off('event', onEvent);
      await threads.stop();
      await pgPool.end();
    },
  };
}
