import { defineTasks } from '../../platform/threads/task.js';
import { asTask } from '../../request/as-task.js';
import { bookPlan } from './book-plan.js';
import { alignBookings, readDifferences } from './differences.js';
import { previewBooking } from './preview-booking.js';
import { reconcileOrders } from './reconciliation.js';

export const orderTasks = defineTasks('orders', {
  previewBooking: asTask(previewBooking),
  bookPlan: asTask(bookPlan),
  alignBookings: asTask(alignBookings),
  readDifferences,
  reconcileOrders,
});
