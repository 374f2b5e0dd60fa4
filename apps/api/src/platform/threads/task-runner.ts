import { workerData } from 'piscina';
import { createDb, createPool } from '../database/db.js';
import { UserError } from '../errors.js';
import { poolTasks, type Task, type TaskMessage, type TaskReply, type TaskRequest } from './task.js';

/** The thread's side of a `ThreadPool`. The pool's entry file exports the result as its default. */
export function taskRunner(
  taskLists: Record<string, Task<never, unknown>>[],
): (request: TaskRequest) => Promise<TaskReply> {
  const db = createDb(createPool(workerData as string, 2));
  const tasks = [poolTasks, ...taskLists].flatMap((list) => Object.values<Task<unknown, unknown>>(list));
  const byName = new Map(tasks.map((task) => [task.name, task]));
  return async ({ name, input, port }) => {
    const task = byName.get(name);
    if (!task) throw new Error(`The thread was not given the task ${name}`);
    const send = (message: TaskMessage): void => port?.postMessage(message);
    const stop = new AbortController();
    port?.once('message', () => stop.abort());
    const interim = (output: unknown): void => send({ interim: output });
    send('started');
    try {
      return { output: await task.run({ db, report: send, stop: stop.signal, interim }, input) };
    } catch (error) {
      if (error instanceof UserError) return { code: error.code, message: error.message, details: error.details };
      throw error;
    }
  };
}
