import { LIMITS } from '../../platform/limits.js';
import { defineTasks } from '../../platform/threads/task.js';
import { evaluatePlan, listCampaignEdits, listPlacements, showWhatIf, solveAtBudgets, tryWhatIf } from './trials.js';

export const whatIfTasks = {
  ...defineTasks(
    'what-if',
    { tryWhatIf, evaluatePlan, solveAtBudgets, listPlacements, listCampaignEdits },
    { limitSeconds: LIMITS.previewSeconds },
  ),
  ...defineTasks('what-if', { showWhatIf }, { limitSeconds: LIMITS.liveSeconds }),
};
