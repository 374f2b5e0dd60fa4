import type { Progress } from '@reachplan/model';
import type { Job } from '../../generated/prisma/client.js';
import { isOutOfMemory, isStorageFull, STORAGE_FULL } from '../../platform/faults.js';
import type { Services } from '../../platform/services.js';
import { failJob, publishJobChange, UNFINISHED, updateAttempt } from './job-state.js';
import { Overrun, type SolverPool } from './solver-pool.js';

const MAX_ATTEMPTS = 5;
const NOT_STARTED = { progress: 0, hasPlan: false, gap: null, stopping: false };

function crashMessage(crash: Error): string {
  const { message } = crash;
  if (isStorageFull(crash)) return `No plan was stored. ${STORAGE_FULL}`;
  if (crash instanceof Overrun)
    return `${message}, and no plan was stored. Try another solver or time limit in Settings.`;
  const advice = 'and no plan was stored. Plan fewer periods, products or placements at once.';
  if (isOutOfMemory(message)) return `The solver ran out of memory, ${advice}`;
  if (message.includes('SIGKILL'))
    return `The solver was stopped by the system, most likely for lack of memory, ${advice}`;
  return 'The solver stopped unexpectedly, and no plan was stored. The server log has the details.';
}

/** Runs this process's jobs, and ends the solvers of those that are no longer wanted. */
export class SolveRunner {
  private readonly running = new Map<Job, Record<'drop' | 'stop', AbortController>>();
  private stopping = false;

  constructor(
    private readonly services: Services,
    private readonly solvers: SolverPool,
  ) {}

  /** Throws if the job is still to be done, by another attempt. */
  async run(id: string): Promise<void> {
    const { db, log } = this.services;
    const [job] = await db.job.updateManyAndReturn({
      where: { id, state: UNFINISHED },
      data: {
        state: 'RUNNING',
        attempt: { increment: 1 },
        ...NOT_STARTED,
        message: 'Reading the scenario',
        startedAt: new Date(),
      },
    });
    if (!job) return;
    const started = Date.now();
    try {
      await this.attempt(job);
    } catch (error) {
      await updateAttempt(db, job, {
        state: 'QUEUED',
        ...NOT_STARTED,
        message: 'Interrupted, and waiting for a solver',
      });
      if (await db.job.count({ where: { id, state: UNFINISHED } })) throw error;
    } finally {
      this.running.delete(job);
    }
    const { state } = await db.job.findUniqueOrThrow({ where: { id }, select: { state: true } });
    log.info({ jobId: id, firmId: job.firmId, state, ms: Date.now() - started }, 'Job ended');
  }

  private async attempt(job: Job): Promise<void> {
    const { db, log } = this.services;
    const { id: jobId, firmId, attempt } = job;
    if (attempt > MAX_ATTEMPTS)
      return failJob(db, job, `The solve was interrupted ${MAX_ATTEMPTS} times, and has been given up.`);
    const [drop, stop] = [new AbortController(), new AbortController()];
    if (this.stopping) drop.abort();
    this.running.set(job, { drop, stop });
    await publishJobChange(db, job);

    const crash = await this.solvers.solve(job, {
      signal: drop.signal,
      stop: stop.signal,
      onStart: (solverPid) => log.info({ jobId, firmId, attempt, solverPid }, 'Job started'),
      onProgress: (progress) => this.report(job, progress),
    });
    if (!crash) return;
    log.error({ err: crash, jobId }, 'A solver failed');
    await failJob(db, job, crashMessage(crash));
  }

  /** Progress is a courtesy: the next report makes up for a lost one. */
  private report(job: Job, progress: Progress): void {
    const { fraction, message, hasPlan = false, gap = null } = progress;
    const standing = { progress: fraction, message, hasPlan, gap: hasPlan ? gap : null };
    updateAttempt(this.services.db, job, standing, progress).catch(() => {});
  }

  /** Ends the work on jobs that were cancelled, or that another worker has taken over, and stops those asked to. */
  async followChanges(): Promise<void> {
    const running = [...this.running];
    if (running.length === 0) return;
    const latest = await this.services.db.job.findMany({
      where: { id: { in: running.map(([{ id }]) => id) } },
      select: { id: true, attempt: true, state: true, stopping: true },
    });
    for (const [job, { drop, stop }] of running) {
      const now = latest.find(({ id }) => id === job.id);
      if (!now || now.state === 'CANCELLED' || now.attempt > job.attempt) drop.abort();
      else if (now.stopping) stop.abort();
    }
  }

  /** Hands every running job back to the queue. */
  interrupt(): void {
    this.stopping = true;
    for (const { drop } of this.running.values()) drop.abort();
  }
}
