import type { FirmEvent } from '../../platform/events.js';
import type { JobHandler } from '../../platform/queue/run-queue.js';
import type { Services } from '../../platform/services.js';
import { enqueueMissing, SOLVE_HANDLER, type SolvePayload } from './enqueue-solve.js';
import { SolveRunner } from './solve-runner.js';
import { type SolverLimits, SolverPool } from './solver-pool.js';

/** Solves queued jobs. When the worker stops, it hands back those that are unfinished. */
export async function startSolveHandler(services: Services, limits: SolverLimits): Promise<JobHandler> {
  const { databaseUrl, db, events, log } = services;
  await enqueueMissing(db);
  const solvers = new SolverPool(databaseUrl, limits);
  const runner = new SolveRunner(services, solvers);
  const onEvent = ({ kind, progress }: FirmEvent): void => {
    if (kind !== 'job' || progress) return;
    runner.followChanges().catch((err: unknown) => log.warn({ err }, 'The worker cannot reach the database'));
  };
  events.on('event', onEvent);
  return {
    name: SOLVE_HANDLER,
    run: (payload) => runner.run((payload as SolvePayload).jobId),
    onHeartbeat: () => runner.followChanges(),
    interrupt: () => runner.interrupt(),
    stop() {
      events.off('event', onEvent);
      return solvers.stop();
    },
  };
}
