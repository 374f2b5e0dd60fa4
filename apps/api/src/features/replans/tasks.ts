import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { findBaselineSource } from './baseline-source.js';
import { describeStart } from './replan-start.js';
import { listPeriods } from './scenario-periods.js';
import { startReplan } from './start-replan.js';

export const replanTasks = defineTasks('replans', {
  listPeriods,
  describeStart,
  findBaselineSource,
  startReplan: asTask(startReplan),
});
