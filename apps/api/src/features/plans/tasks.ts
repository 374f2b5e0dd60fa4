import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { comparePlanLines } from './compare-lines.js';
import { copyToActuals } from './copy-to-actuals.js';

export const planTasks = defineTasks('plans', { comparePlanLines, copyToActuals: asTask(copyToActuals) });
