import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { applyImport } from './apply-import.js';
import { downloadDelivery } from './delivery-download.js';
import { downloadScenario, downloadTable, downloadTemplate } from './downloads.js';
import { downloadOrder } from './order-download.js';
import { downloadModel, downloadPlan } from './plan-downloads.js';
import { previewImport } from './preview-import.js';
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
  downloadOrder: asTask(downloadOrder),
  downloadDelivery: asTask(downloadDelivery),
});
