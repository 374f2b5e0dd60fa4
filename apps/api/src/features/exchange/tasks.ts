import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { downloadScenario, downloadTable, downloadTemplate } from './downloads.js';
import { applyImport, previewImport } from './import-file.js';
import { downloadModel, downloadPlan } from './plan-downloads.js';
import { storeUpload } from './uploads.js';

export const exchangeTasks = defineTasks('exchange', {
  storeUpload: asTask(storeUpload),
  previewImport: asTask(previewImport),
  applyImport: asTask(applyImport),
  downloadTemplate: asTask(downloadTemplate),
  downloadScenario: asTask(downloadScenario),
  downloadTable: asTask(downloadTable),
  downloadPlan: asTask(downloadPlan),
  downloadModel: asTask(downloadModel),
});
