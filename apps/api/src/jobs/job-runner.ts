import type { Progress } from '@reachplan/model';
import type { Services } from '../core/services.js';
import type { Job } from '../generated/prisma/client.js';
import type { ThreadPool } from '../threads/thread-pool.js';
import { announce, failJob, UNFINISHED, updateAttempt } from './job-state.js';

const MAX_ATTEMPTS = 5;
const PROGRESS_MS = 200;

const CRASHED = 'The solver stopped unexpectedly, and no plan was stored. The server log has the details.';
const OUT_OF_MEMORY =
  'The solver ran out of memory, and no plan was stored. Plan fewer periods, products or placements at once.';

function isOutOfMemory(error: unknown): boolean {
  return error instanceof Error && /out of memory|memory limit|allocation failed/i.test(error.message);
}

/** Runs this process's jobs in threads, and ends the threads of those that are no longer wanted. */
export class JobRunner {
  private readonly running = new Map<Job, AbortController>();
  private stopping = false;

  constructor(
    private readonly services: Services,
    private readonly threads: ThreadPool,
  ) {}

  /** Throws if the job should be tried again. */
  async run(id: string): Promise<void> {
    const { db, log } = this.services;
    const [job] = await db.job.updateManyAndReturn({
      where: { id, state: UNFINISHED },
      data: {
        state: 'RUNNING',
        attempt: { increment: 1 },
        progress: 0,
        message: 'Reading the scenario',
        startedAt: new Date(),
      },
    });
    if (!job) return;
    if (job.attempt > MAX_ATTEMPTS)
      return failJob(db, job, `The solve was interrupted ${MAX_ATTEMPTS} times, and has been given up.`);
    await announce(db, job);

    const controller = new AbortController();
    if (this.stopping) controller.abort();
    this.running.set(job, controller);
    let crash: unknown;
    try {
      crash = await this.threads.run('solveJob', job, { signal: controller.signal, onProgress: this.progressOf(job) });
    } catch (error) {
      if (!isOutOfMemory(error)) {
        if (
          await updateAttempt(db, job, {
            state: 'QUEUED',
            progress: 0,
            message: 'Interrupted, and waiting for a solver',
          })
        )
          throw error;
        return;
      }
      crash = error;
    } finally {
      this.running.delete(job);
    }
    if (crash === undefined) return;
    log.error({ err: crash, jobId: id }, 'A solver failed');
    await failJob(db, job, isOutOfMemory(crash) ? OUT_OF_MEMORY : CRASHED);
  }

  private progressOf(job: Job): (progress: Progress) => void {
    let last = 0;
    return (progress) => {
      if (Date.now() - last < PROGRESS_MS) return;
      last = Date.now();
      // Progress is a courtesy: the next report makes up for a lost one.
      updateAttempt(this.services.db, job, { progress: progress.fraction, message: progress.message }, progress).catch(
        () => {},
      );
    };
  }

  /** Ends the work on jobs that were cancelled, or that another worker has taken over. */
  async dropUnwanted(): Promise<void> {
    const running = [...this.running];
    if (running.length === 0) return;
    const unwanted = await this.services.db.job.findMany({
      where: {
        OR: running.map(([{ id, attempt }]) => ({
          id,
          OR: [{ state: 'CANCELLED' as const }, { attempt: { gt: attempt } }],
        })),
      },
      select: { id: true, attempt: true, state: true },
    });
    for (const [job, controller] of running) {
      if (unwanted.some(({ id, attempt, state }) => id === job.id && (state === 'CANCELLED' || attempt > job.attempt)))
        controller.abort();
    }
  }

  /** Hands every running job back to the queue. */
  interrupt(): void {
    this.stopping = true;
    for (const controller of this.running.values()) controller.abort();
  }
}
