import { type ChildProcess, fork } from 'node:child_process';
import { once } from 'node:events';
import { setPriority } from 'node:os';
import type { Progress } from '@reachplan/model';
import type { Job } from '../../generated/prisma/client.js';
import { isOutOfMemory, isStorageFull } from '../../platform/faults.js';
import { LIMITS } from '../../platform/limits.js';
import { describeOverrun, secondsAllowed } from '../../platform/overrun.js';
import type { SolverMessage } from './solver-process.js';

/** A process that has grown past this is not kept for another job, so that its memory goes back to the system. */
const MAX_IDLE_BYTES = 600e6;
const MAX_IDLE = 2;
/** Requests come first on a machine that also serves them, but a busy one still gets on with its solves. */
const NICENESS = 5;

export interface SolverLimits {
  heapMb: number;
  overrunSeconds: number;
}

/** The solver was ended for running far past its time limit. */
export class Overrun extends Error {}

/** One solver process. */
class SolverProcess {
  readonly child: ChildProcess;
  /** Resolves once the process has gone, with the reason. */
  readonly ended: Promise<Error>;

  constructor(databaseUrl: string, heapMb: number) {
    this.child = fork(new URL('./solver-process.js', import.meta.url), {
      execArgv: [`--max-old-space-size=${heapMb}`],
      env: { ...process.env, DATABASE_URL: databaseUrl },
      serialization: 'advanced',
      stdio: ['ignore', 'ignore', 'pipe', 'ipc'],
      // Ctrl-C is for the worker, which hands the job back before it ends this process.
      detached: process.platform !== 'win32',
    });
    let ranOut = false;
    this.child.stderr?.on('data', (text: Buffer) => (ranOut ||= isOutOfMemory(text.toString())));
    this.ended = once(this.child, 'close').then(
      ([code, signal]) =>
        new Error(`The solver's process ended with ${signal ?? `status ${code}`}${ranOut ? ': out of memory' : ''}`),
      (error: Error) => error,
    );
    try {
      if (this.child.pid) setPriority(this.child.pid, NICENESS);
    } catch {
      // A process that is already nicer than this stays so.
    }
  }

  async stop(): Promise<void> {
    this.child.kill('SIGKILL');
    await this.ended;
  }
}

interface SolveHooks {
  /** Ends the solver, and keeps nothing. */
  signal: AbortSignal;
  /** Ends the search, and keeps its best plan. */
  stop: AbortSignal;
  onStart(pid: number | undefined): void;
  onProgress(progress: Progress): void;
}

/**
 * Solves each job in a process apart. A thread would not do: when it runs out of memory it can take its whole process
 * with it, and with that the other jobs and the API.
 */
export class SolverPool {
  private readonly idle = new Set<SolverProcess>();

  constructor(
    private readonly databaseUrl: string,
    private readonly limits: SolverLimits,
  ) {
    this.idle.add(this.start());
  }

  private start(): SolverProcess {
    const solver = new SolverProcess(this.databaseUrl, this.limits.heapMb);
    void solver.ended.then(() => this.idle.delete(solver));
    return solver;
  }

  /** Returns the error of a solver that crashed or overran. Throws if the job was interrupted, as by `signal`. */
  async solve(job: Job, { signal, stop, onStart, onProgress }: SolveHooks): Promise<Error | undefined> {
    signal.throwIfAborted();
    const [solver = this.start()] = this.idle;
    this.idle.delete(solver);
    const { child } = solver;
    const abort = (): void => void solver.stop();
    signal.addEventListener('abort', abort);
    let timer: NodeJS.Timeout | undefined;
    const done = new Promise<(SolverMessage & { kind: 'done' }) | Overrun>((resolve) => {
      const expectWithin = (seconds: number): void => {
        clearTimeout(timer);
        const allowedMs = secondsAllowed(seconds, this.limits.overrunSeconds) * 1000;
        timer = setTimeout(() => resolve(new Overrun(describeOverrun(seconds))), allowedMs);
      };
      // The solver knows the scenario's own limit only once it has read the scenario.
      expectWithin(LIMITS.solveSeconds);
      child.on('message', (message: SolverMessage) => {
        if (message.kind === 'done') resolve(message);
        else if (message.kind === 'limit') expectWithin(message.seconds);
        else onProgress(message.progress);
      });
    });
    // A process that cannot be reached has ended, which is reported below.
    child.send(job, () => {});
    onStart(child.pid);
    const askToStop = (): void => void child.send('stop', () => {});
    if (stop.aborted) askToStop();
    else stop.addEventListener('abort', askToStop);

    const outcome = await Promise.race([done, solver.ended]);
    clearTimeout(timer);
    signal.removeEventListener('abort', abort);
    stop.removeEventListener('abort', askToStop);
    child.removeAllListeners('message');
    const isReusable =
      !(outcome instanceof Error) &&
      !signal.aborted &&
      !outcome.crash &&
      !outcome.interruption &&
      outcome.memory < MAX_IDLE_BYTES;
    if (isReusable && this.idle.size < MAX_IDLE) this.idle.add(solver);
    else await solver.stop();
    if (this.idle.size === 0) this.idle.add(this.start());

    if (outcome instanceof Error) {
      // A service manager may signal every process of the service at once.
      if (signal.aborted || child.signalCode === 'SIGTERM') throw outcome;
      return outcome;
    }
    const { crash, interruption } = outcome;
    // Another try would end in the same way.
    const lasts =
      isStorageFull(interruption) || (interruption instanceof RangeError && isOutOfMemory(interruption.message));
    if (interruption && !lasts) throw interruption;
    return crash ?? interruption;
  }

  /** Call it once no job is running. */
  async stop(): Promise<void> {
    await Promise.all([...this.idle].map((solver) => solver.stop()));
  }
}
