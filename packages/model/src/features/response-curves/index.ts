import type { Period } from '../../horizon/period.js';
import type { PeriodReading } from '../../horizon/reading.js';
import { PRODUCT, pointIn } from '../../tables/lookup.js';
import type { MeasureFeature } from '../kinds.js';
import { responseOf } from './check.js';
import { readFeeds } from './feeds.js';
import { formulateResponse } from './formulate.js';
import { readResponseCurves } from './read.js';
import { reviewResponseCampaigns, warnOfUnscaledCurves } from './review.js';

function readDemand({ source, period }: PeriodReading, products: number): Float64Array {
  const lookup = source.lookup('demand', 'index');
  const point = pointIn(period);
  return new Float64Array(products).map((_, product) => {
    point[PRODUCT] = product;
    return lookup.valueAt(point, 1);
  });
}

/** 1 at the first contact of each line that feeds a curve. */
function gainsOf({ response, audiences, productCount, cost }: Period): Float64Array {
  const gains = new Float64Array(audiences.customers.length);
  response?.feeds.forEach((feeds, product) => {
    for (const [{ input, maxEffect }, { lines }] of feeds) {
      for (const line of lines) {
        if (maxEffect === 0 || (input === 'spend' && cost[line] === 0)) continue;
        gains[audiences.firstDelivery[Math.floor(line / productCount)] * productCount + product] = 1;
      }
    }
  });
  return gains;
}

/**
 * What advertising brings in, by the curves of a marketing mix model. A stock runs from closed periods into open ones,
 * so every period follows today's curves. A closed period keeps the audiences and the demand that it was closed with.
 */
export const response: MeasureFeature = {
  unmatched: { response_curves: 'no placement' },
  read({ today, byPeriod }, periods) {
    if (today.source.sheets.response_curves.size === 0) return;
    const finder = readResponseCurves(today);
    for (const period of periods) {
      const demand = readDemand(byPeriod[period.index], period.productCount);
      period.response = { demand, feeds: readFeeds(today, finder, period) };
    }
    warnOfUnscaledCurves(today, periods);
  },
  reviewCampaigns: reviewResponseCampaigns,
  formulate: formulateResponse,
  valueOf: responseOf,
  gains: gainsOf,
  diminishes: false,
};
