// The file that each thread starts from, with every task that a thread can run.
import { deliveryTasks } from '../features/delivery/tasks.js';
import { exchangeTasks } from '../features/exchange/tasks.js';
import { campaignTasks } from '../features/campaigns/tasks.js';
import { flowchartTasks } from '../features/flowchart/tasks.js';
import { orderTasks } from '../features/orders/tasks.js';
import { planTasks } from '../features/plans/tasks.js';
import { replanTasks } from '../features/replans/tasks.js';
import { scenarioTasks } from '../features/scenarios/tasks.js';
import { whatIfTasks } from '../features/what-if/tasks.js';
import { taskRunner } from '../platform/threads/task-runner.js';

export default taskRunner([
  scenarioTasks,
  planTasks,
  whatIfTasks,
  flowchartTasks,
  campaignTasks,
  replanTasks,
  orderTasks,
  deliveryTasks,
  exchangeTasks,
]);
