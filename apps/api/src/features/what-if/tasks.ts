import { LIMITS } from '../../platform/limits.js';
import { defineTasks } from '../../platform/threads/task.js';
import { evaluatePlan, listPlacements, solveAtBudgets, tryWhatIf } from './trials.js';

export const whatIfTasks = defineTasks(
  'what-if',
  { tryWhatIf, evaluatePlan, solveAtBudgets, listPlacements },
  { limitSeconds: LIMITS.previewSeconds },
);
