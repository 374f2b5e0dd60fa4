import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { closeThrough, previewClosing } from './close-through.js';
import { readDelivery } from './read-delivery.js';
import { recordDelivery } from './record-delivery.js';

export const deliveryTasks = defineTasks('delivery', {
  previewClosing: asTask(previewClosing),
  closeThrough: asTask(closeThrough),
  recordDelivery: asTask(recordDelivery),
  readDelivery: asTask(readDelivery),
});
