import { defineTasks } from '../../platform/threads/task.js';
import { appraisePlan, listPlacements, solveAtBudgets, tryWhatIf } from './trials.js';

export const whatIfTasks = defineTasks('what-if', { tryWhatIf, appraisePlan, solveAtBudgets, listPlacements });
