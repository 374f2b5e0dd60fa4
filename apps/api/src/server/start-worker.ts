import { mailHandler } from '../features/mail/mail-handler.js';
import { LANES_PER_FIRM } from '../features/solves/enqueue-solve.js';
import { startSolveHandler } from '../features/solves/solve-handler.js';
import { LIMITS } from '../platform/limits.js';
import { runQueue } from '../platform/queue/run-queue.js';
import type { Services } from '../platform/services.js';

export interface WorkerOptions {
  /** How many solves run at once. */
  slots?: number;
  /** The most that one solve's JavaScript heap may take. */
  solverMemoryMb?: number;
  /** The least time past its limit after which a solve is stopped. */
  overrunSeconds?: number;
}

/** Runs every kind of queued work until it is stopped. Call `prepareQueue` first. */
export async function startWorker(
  services: Services,
  {
    slots = LANES_PER_FIRM + 1,
    solverMemoryMb = LIMITS.solverMemoryMb,
    overrunSeconds = LIMITS.overrunSeconds,
  }: WorkerOptions = {},
): Promise<{ stop(): Promise<void> }> {
  const handlers = [await startSolveHandler(services, { heapMb: solverMemoryMb, overrunSeconds })];
  // Mail has a slot of its own, so it neither waits for a solve nor keeps one waiting.
  const mail = services.mail && (await runQueue(services, [mailHandler(services, services.mail)], 1));
  const solves = await runQueue(services, handlers, slots);
  return { stop: async () => void (await Promise.all([solves.stop(), mail?.stop()])) };
}
