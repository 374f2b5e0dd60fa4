import * as exchangeTasks from '../features/exchange/tasks.js';
import * as planTasks from '../features/plans/tasks.js';
import * as scenarioTasks from '../features/scenarios/tasks.js';
import type { TaskTools } from '../platform/threads/task.js';

async function warmUp({ db }: TaskTools): Promise<void> {
  await db.firm.findFirst({ select: { id: true } });
}

/** Everything that a `ThreadPool` can run. Inputs and outputs are copied between threads, so they are plain data. */
export const tasks = { warmUp, ...scenarioTasks, ...planTasks, ...exchangeTasks };
export type Tasks = typeof tasks;
