import { EventEmitter } from 'node:events';
import { run, type Runner, type Task, type WorkerEvents } from 'graphile-worker';
import { createPool } from '../database/db.js';
import type { Services } from '../services.js';
import { recordHeartbeat } from './heartbeat.js';
import { queueLogger } from './queue.js';

/** Runs one kind of queued work. */
export interface JobHandler {
  name: string;
  /** If it throws, the queue tries the entry again. */
  run(payload: unknown): Promise<void>;
  onHeartbeat?(): Promise<void>;
  /** The worker is stopping: every `run` under way should end soon. */
  interrupt?(): void;
  /** Called once nothing is running. */
  stop?(): Promise<void>;
}

const HEARTBEAT_MS = 2000;

/** Gives queue entries to their handlers, `slots` at a time, until it is stopped. Call `prepareQueue` first. */
export async function runQueue(
  { databaseUrl, log }: Services,
  handlers: JobHandler[],
  slots: number,
): Promise<{ stop(): Promise<void> }> {
  // A pool of its own, so that a busy API cannot hold up the heartbeat.
  const pgPool = createPool(databaseUrl, 4);
  const warn = (err: unknown): void => log.warn({ err }, 'The worker cannot reach the database');

  const active = new Map<string, Promise<void>>();
  const taskOf =
    (handler: JobHandler): Task =>
    (payload, { job: entry }) => {
      const work = handler.run(payload);
      active.set(entry.id, work);
      return work.finally(() => active.get(entry.id) === work && active.delete(entry.id));
    };

  let workerId = '';
  /** Null if its first look at the queue fails: graphile-worker keeps that failure, and would never take an entry. */
  const startRunner = async (): Promise<Runner | null> => {
    const events: WorkerEvents = new EventEmitter();
    events.on('pool:create', ({ workerPool }) => (workerId = workerPool.id));
    const looked = new Promise<boolean>((resolve) => {
      events.once('worker:getJob:empty', () => resolve(true));
      events.once('job:start', () => resolve(true));
      events.once('worker:getJob:error', () => resolve(false));
    });
    const started = await run({
      pgPool,
      concurrency: slots,
      pollInterval: 1000,
      noHandleSignals: true,
      parsedCronItems: [],
      events,
      logger: queueLogger(log),
      taskList: Object.fromEntries(handlers.map((handler) => [handler.name, taskOf(handler)])),
    });
    if (await looked) return started;
    await started.stop();
    return null;
  };
  let runner = await startRunner();
  let restarting: Promise<unknown> | undefined;
  let stopping = false;

  let ticking: Promise<unknown> | undefined;
  const tick = (): void => {
    ticking ??= recordHeartbeat(
      pgPool,
      workerId,
      handlers.map(({ name }) => name),
      [...active.keys()],
    )
      .then(async () => {
        if (!runner && !stopping) await (restarting = startRunner().then((started) => (runner = started)));
      })
      .then(() => Promise.all(handlers.map(async (handler) => handler.onHeartbeat?.())))
      .catch(warn)
      .finally(() => (ticking = undefined));
  };
  tick();
  const heartbeat = setInterval(tick, HEARTBEAT_MS);

  return {
    async stop() {
      stopping = true;
      await restarting?.catch(warn);
      const stopped = runner?.stop();
      for (const handler of handlers) handler.interrupt?.();
      await stopped;
      clearInterval(heartbeat);
      await Promise.all([ticking, ...handlers.map((handler) => handler.stop?.())]);
      await pgPool.query('DELETE FROM worker_heartbeats WHERE id = $1', [workerId]).catch(warn);
      await pgPool.end();
    },
  };
}
