import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { keepTypedPlan } from './keep-edits.js';
import { measurePlan, readFlowchart } from './read-flowchart.js';

export const flowchartTasks = defineTasks('flowchart', {
  readFlowchart,
  measurePlan,
  keepTypedPlan: asTask(keepTypedPlan),
});
