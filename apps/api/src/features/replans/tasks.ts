import { defineTasks } from '../../platform/threads/task.js';
import { listPeriods } from './scenario-periods.js';

export const replanTasks = defineTasks('replans', { listPeriods });
