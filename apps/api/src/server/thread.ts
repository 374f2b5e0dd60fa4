import { workerData } from 'piscina';
import { createDb, createPool } from '../platform/database/db.js';
import { UserError } from '../platform/errors.js';
import type { TaskTools } from '../platform/threads/task.js';
import type { TaskReply, TaskRequest } from '../platform/threads/thread-pool.js';
import { tasks } from './thread-tasks.js';

const db = createDb(createPool(workerData as string, 2));

export default async function runTask({ name, input, port }: TaskRequest): Promise<TaskReply> {
  const task = tasks[name] as (tools: TaskTools, input: unknown) => unknown;
  try {
    return { output: await task({ db, report: (progress) => port?.postMessage(progress) }, input) };
  } catch (error) {
    if (error instanceof UserError) return { code: error.code, message: error.message, details: error.details };
    throw error;
  }
}
