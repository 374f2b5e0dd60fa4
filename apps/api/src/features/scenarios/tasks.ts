import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { checkVersion } from './check-version.js';
import { editScenario } from './edit-scenario.js';
import { mergeScenario, previewMerge } from './merge-scenario.js';
import { restoreRevision, undoRevision } from './revert-scenario.js';

export const scenarioTasks = defineTasks('scenarios', {
  editScenario: asTask(editScenario),
  undoRevision: asTask(undoRevision),
  restoreRevision: asTask(restoreRevision),
  previewMerge: asTask(previewMerge),
  mergeScenario: asTask(mergeScenario),
  checkVersion,
});
