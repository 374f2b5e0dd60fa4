import { setFlagsFromString } from 'node:v8';
import { MessageChannel } from 'node:worker_threads';
import type { Progress } from '@reachplan/model';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import { UserError } from '../errors.js';
import { isOutOfMemory } from '../faults.js';
import { LIMITS } from '../limits.js';
import { reasonOf } from '../operator-error.js';
import { describeOverrun, secondsAllowed } from '../overrun.js';
import { poolTasks, type Task, type TaskMessage, type TaskReply, type TaskRequest } from './task.js';

interface RunOptions<Output> {
  /** Drops the task, and ends its thread if it has started. */
  signal?: AbortSignal;
  /** Asks the task to end soon with the best that it has, which keeps its thread warm. One that does not is dropped. */
  stop?: AbortSignal;
  onProgress?: (progress: Progress) => void;
  onInterim?: (output: Output) => void;
}

interface PoolOptions {
  maxThreads: number;
  heapMb?: number;
  overrunSeconds?: number;
}

const MAX_QUEUE = 64;
const HEAP_MB = 4096;
/** A quarter of the default, which each thread would fill and keep. */
const YOUNG_HEAP_MB = 12;
/**
 * How far a heap may grow past what is in use before its garbage is collected. Given a limit of `HEAP_MB`, V8 would let
 * it grow fourfold. The setting is the whole process's, since V8 has none for one thread.
 */
const HEAP_GROWTH_PERCENT = 25;
const STOP_MS = 10_000;
const IDLE_MS = 10 * 60_000;
const SMALLER = 'Try again with fewer periods, products or placements.';

function memoryError(error: unknown): UserError | undefined {
  if (!isOutOfMemory(reasonOf(error))) return undefined;
  return new UserError('LIMIT_EXCEEDED', `The server ran out of memory for this request. ${SMALLER}`);
}

/** Runs tasks off the main thread. Threads start on first use. */
export class ThreadPool {
  private started?: Piscina<TaskRequest, TaskReply>;
  private warming?: Promise<void>;

  constructor(
    /** A module whose default export is a `taskRunner`. */
    private readonly entryFile: URL,
    private readonly databaseUrl: string,
    private readonly log: Logger,
    private readonly options: PoolOptions,
  ) {
    setFlagsFromString(`--heap-growing-percent=${HEAP_GROWTH_PERCENT}`);
  }

  private get threads(): Piscina<TaskRequest, TaskReply> {
    this.started ??= new Piscina<TaskRequest, TaskReply>({
      filename: this.entryFile.href,
      workerData: this.databaseUrl,
      minThreads: 1,
      maxThreads: this.options.maxThreads,
      idleTimeout: IDLE_MS,
      // An idle thread must keep its event loop turning, to notice its connections closing.
      atomics: 'disabled',
      resourceLimits: {
        maxOldGenerationSizeMb: this.options.heapMb ?? HEAP_MB,
        maxYoungGenerationSizeMb: YOUNG_HEAP_MB,
      },
    }).on('error', (error: Error) => this.log.error({ err: error }, 'An idle thread failed'));
    return this.started;
  }

  /** Starts a thread and loads its code, so that the first task need not wait. A second call starts no second thread. */
  warm(): Promise<void> {
    this.warming ??= this.run(poolTasks.warmUp, undefined).catch((error: unknown) =>
      this.log.debug({ err: error }, 'A thread did not warm up'),
    );
    return this.warming;
  }

  async run<Input, Output>(
    { name, limitSeconds }: Task<Input, Output>,
    input: NoInfer<Input>,
    { signal, stop, onProgress, onInterim }: RunOptions<Output> = {},
  ): Promise<Output> {
    if (this.threads.queueSize >= MAX_QUEUE)
      throw new UserError('LIMIT_EXCEEDED', 'The server is busy. Try again in a moment.');
    const overrun = new AbortController();
    let timer: NodeJS.Timeout | undefined;
    const { port1, port2: port } = new MessageChannel();
    const onMessage = (message: TaskMessage): void => {
      if (message !== 'started')
        return 'interim' in message ? onInterim?.(message.interim as Output) : onProgress?.(message);
      if (limitSeconds === undefined) return;
      // Time spent waiting for a thread does not count.
      const seconds = secondsAllowed(limitSeconds, this.options.overrunSeconds ?? LIMITS.overrunSeconds);
      const reason = new UserError('LIMIT_EXCEEDED', `${describeOverrun(limitSeconds)}. ${SMALLER}`);
      timer = setTimeout(() => overrun.abort(reason), seconds * 1000);
    };
    port1.on('message', onMessage);
    let stopTimer: NodeJS.Timeout | undefined;
    const askToStop = (): void => {
      port1.postMessage('stop');
      const reason = new UserError('LIMIT_EXCEEDED', 'This was stopped to make way for a newer request.');
      stopTimer = setTimeout(() => overrun.abort(reason), STOP_MS);
    };
    if (stop?.aborted) askToStop();
    else stop?.addEventListener('abort', askToStop);
    const reply = await this.threads
      .run(
        { name, input, port },
        { signal: signal ? AbortSignal.any([signal, overrun.signal]) : overrun.signal, transferList: [port] },
      )
      .catch((error: unknown) => {
        const reason = overrun.signal.aborted ? (overrun.signal.reason as UserError) : memoryError(error);
        if (reason) this.log.error({ err: overrun.signal.aborted ? reason : error, task: name }, 'A task was stopped');
        throw reason ?? error;
      })
      .finally(() => {
        clearTimeout(timer);
        clearTimeout(stopTimer);
        stop?.removeEventListener('abort', askToStop);
        port1.off('message', onMessage).close();
      });
    if ('code' in reply) throw new UserError(reply.code, reply.message, reply.details);
    return reply.output as Output;
  }

  async stop(): Promise<void> {
    await this.started?.destroy();
  }
}
