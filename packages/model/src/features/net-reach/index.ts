import type { PeriodMeasure } from '../kinds.js';
import { attributeNetReach } from './attribute.js';
import { netReachOf } from './check.js';
import { formulateNetReach } from './formulate.js';
import { reviewNetReach } from './review.js';

/** Reach as people reached at least once. It follows the reach curves, where there are any. */
export const netReach: PeriodMeasure = {
  review: reviewNetReach,
  formulate: formulateNetReach,
  valueOf: netReachOf,
  attribute: attributeNetReach,
  gains: ({ audiences }) => audiences.customers,
  diminishes: false,
};
