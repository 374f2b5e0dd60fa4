import type { MeasureFeature } from '../kinds.js';
import { shareReached } from './check.js';
import { formulateReach } from './formulate.js';
import { readReachCurves } from './read.js';
import { reviewChannels, reviewReachCampaigns } from './review.js';

/** The share of people who are exposed at least so often in a window. */
export const reach: MeasureFeature = {
  unmatched: { reach_curves: 'no placement' },
  read({ byPeriod }, periods) {
    for (const period of periods) {
      const reading = byPeriod[period.index];
      if (reading.source.sheets.reach_curves.size === 0) continue;
      period.reachCurves = reading.source.once('reach curves', () => readReachCurves(reading));
      reviewChannels(reading, period);
    }
  },
  reviewCampaigns: reviewReachCampaigns,
  formulate: formulateReach,
  valueOf: shareReached,
  gains: ({ audiences }) => audiences.customers,
  diminishes: false,
};
