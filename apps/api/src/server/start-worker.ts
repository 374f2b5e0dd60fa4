import { EventEmitter } from 'node:events';
import { run, type Task, type WorkerEvents } from 'graphile-worker';
import { JobRunner } from '../features/solves/job-runner.js';
import { Solvers } from '../features/solves/solvers.js';
import { createPool } from '../platform/database/db.js';
import type { FirmEvent } from '../platform/events.js';
import { LIMITS } from '../platform/limits.js';
import { beat, enqueueMissing, LANES_PER_FIRM, queueLogger } from '../platform/queue/queue.js';
import type { Services } from '../platform/services.js';

export interface WorkerOptions {
  /** How many solves run at once. */
  slots?: number;
  /** The most that one solve's JavaScript heap may take. */
  solverMemoryMb?: number;
}

const HEARTBEAT_MS = 2000;

/** Solves jobs until it is stopped, and then hands back those that are unfinished. Call `prepareQueue` first. */
export async function startWorker(
  services: Services,
  { slots = LANES_PER_FIRM + 1, solverMemoryMb = LIMITS.solverMemoryMb }: WorkerOptions = {},
): Promise<{ stop(): Promise<void> }> {
  const { databaseUrl, db, events, log } = services;
  await enqueueMissing(db);
  const solvers = new Solvers(databaseUrl, solverMemoryMb);
  const jobs = new JobRunner(services, solvers);
  // A pool of its own, so that a busy API cannot hold up the heartbeat.
  const pgPool = createPool(databaseUrl, 4);
  const warn = (err: unknown): void => log.warn({ err }, 'The worker cannot reach the database');

  const active = new Map<string, Promise<void>>();
  const solve: Task = (payload, { job: entry }) => {
    const work = jobs.run((payload as { jobId: string }).jobId);
    active.set(entry.id, work);
    return work.finally(() => active.get(entry.id) === work && active.delete(entry.id));
  };

  let workerId = '';
  const queueEvents: WorkerEvents = new EventEmitter();
  queueEvents.on('pool:create', ({ workerPool }) => (workerId = workerPool.id));
  const runner = await run({
    pgPool,
    concurrency: slots,
    pollInterval: 1000,
    noHandleSignals: true,
    parsedCronItems: [],
    events: queueEvents,
    logger: queueLogger(log),
    taskList: { solve },
  });

  let ticking: Promise<void> | undefined;
  const tick = (): void => {
    ticking ??= beat(pgPool, workerId, [...active.keys()])
      .then(() => jobs.dropUnwanted())
      .catch(warn)
      .finally(() => (ticking = undefined));
  };
  tick();
  const heartbeat = setInterval(tick, HEARTBEAT_MS);
  const onEvent = ({ kind, progress }: FirmEvent): void => {
    if (kind === 'job' && !progress) jobs.dropUnwanted().catch(warn);
  };
  events.on('event', onEvent);

  return {
    async stop() {
      const stopped = runner.stop();
      jobs.interrupt();
      await stopped;
      clearInterval(heartbeat);
      events.off('event', onEvent);
      await Promise.all([ticking, solvers.stop()]);
      await pgPool.query('DELETE FROM worker_heartbeats WHERE id = $1', [workerId]).catch(warn);
      await pgPool.end();
    },
  };
}
