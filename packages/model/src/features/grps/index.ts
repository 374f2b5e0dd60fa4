import type { MeasureFeature } from '../kinds.js';
import { requirePopulations } from '../populations/review.js';
import { grpsOf } from './check.js';
import { formulateGrps } from './formulate.js';

/** Gross rating points: impressions for each hundred potential customers, added up over periods. */
export const grps: MeasureFeature = {
  reviewCampaigns: requirePopulations,
  formulate: formulateGrps,
  valueOf: grpsOf,
  gains: ({ audiences }) => audiences.customers,
  diminishes: false,
};
