import { MessageChannel } from 'node:worker_threads';
import type { Progress } from '@reachplan/model';
import type { Logger } from 'pino';
import { Piscina } from 'piscina';
import { UserError } from '../errors.js';
import { poolTasks, type Task, type TaskReply, type TaskRequest } from './task.js';

interface RunOptions {
  /** Drops the task, and ends its thread if it has started. */
  signal?: AbortSignal;
  onProgress?: (progress: Progress) => void;
}

const MAX_QUEUE = 64;
const HEAP_MB = 4096;
const IDLE_MS = 10 * 60_000;

/** Runs tasks off the main thread. Threads start on first use. */
export class ThreadPool {
  private started?: Piscina<TaskRequest, TaskReply>;

  constructor(
    /** A module whose default export is a `taskRunner`. */
    private readonly entryFile: URL,
    private readonly databaseUrl: string,
    private readonly log: Logger,
    private readonly maxThreads: number,
  ) {}

  private get threads(): Piscina<TaskRequest, TaskReply> {
    this.started ??= new Piscina<TaskRequest, TaskReply>({
      filename: this.entryFile.href,
      workerData: this.databaseUrl,
      minThreads: 1,
      maxThreads: this.maxThreads,
      idleTimeout: IDLE_MS,
      // An idle thread must keep its event loop turning, to notice its connections closing.
      atomics: 'disabled',
      resourceLimits: { maxOldGenerationSizeMb: HEAP_MB },
    }).on('error', (error: Error) => this.log.error({ err: error }, 'An idle thread failed'));
    return this.started;
  }

  /** Starts a thread and loads its code, so that the first task need not wait. */
  warm(): Promise<void> {
    return this.run(poolTasks.warmUp, undefined).catch((error: unknown) =>
      this.log.debug({ err: error }, 'A thread did not warm up'),
    );
  }

  async run<Input, Output>(
    { name }: Task<Input, Output>,
    input: NoInfer<Input>,
    { signal, onProgress }: RunOptions = {},
  ): Promise<Output> {
    if (this.threads.queueSize >= MAX_QUEUE)
      throw new UserError('LIMIT_EXCEEDED', 'The server is busy. Try again in a moment.');
    const channel = onProgress && new MessageChannel();
    if (onProgress) channel?.port1.on('message', onProgress);
    try {
      const port = channel?.port2;
      const reply = await this.threads.run({ name, input, port }, { signal, transferList: port && [port] });
      if ('code' in reply) throw new UserError(reply.code, reply.message, reply.details);
      return reply.output as Output;
    } finally {
      channel?.port1.close();
    }
  }

  async stop(): Promise<void> {
    await this.started?.destroy();
  }
}
