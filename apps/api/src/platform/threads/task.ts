import type { MessagePort } from 'node:worker_threads';
import type { Progress } from '@reachplan/model';
import type { Db } from '../database/db.js';
import type { ErrorCode } from '../errors.js';

/** A task's first argument. Each thread has its own connections. */
export interface TaskTools {
  db: Db;
  report(progress: Progress): void;
  /** Aborted when the caller wants the task to end soon, with the best that it has. */
  stop: AbortSignal;
  /** Gives the caller an output that a later one will replace. */
  interim(output: unknown): void;
}

/** Work that runs in a thread. Its input and output are copied between threads, so they are plain data. */
export interface Task<Input, Output> {
  /** A function cannot be sent to a thread, so the thread looks the task up by this. */
  name: string;
  /** The time limit that a task which solves keeps for itself. The pool ends its thread if it runs far past this. */
  limitSeconds?: number;
  run(tools: TaskTools, input: Input): Promise<Output>;
}

type Work = Record<string, Task<never, unknown>['run']>;
type TasksOf<W extends Work> = { [Key in keyof W]: Task<Parameters<W[Key]>[1], Awaited<ReturnType<W[Key]>>> };

/** Declares a feature's tasks. A thread can run them once they are in the list that it gives to `taskRunner`. */
export function defineTasks<W extends Work>(
  feature: string,
  work: W,
  limit: { limitSeconds?: number } = {},
): TasksOf<W> {
  const tasks = Object.entries(work).map(([key, run]) => [key, { name: `${feature}.${key}`, run, ...limit }]);
  return Object.fromEntries(tasks) as TasksOf<W>;
}

/** Every thread has these. */
export const poolTasks = defineTasks('pool', {
  async warmUp({ db }: TaskTools): Promise<void> {
    await db.firm.findFirst({ select: { id: true } });
  },
});

export type TaskMessage = 'started' | Progress | { interim: unknown };

export interface TaskRequest {
  name: string;
  input: unknown;
  /** Where a `TaskMessage` is sent. Any message that comes back asks the task to stop. */
  port?: MessagePort;
}

/** A `UserError` loses its class between threads, so it travels as a value. */
export type TaskReply = { output: unknown } | { code: ErrorCode; message: string; details: Record<string, unknown> };
