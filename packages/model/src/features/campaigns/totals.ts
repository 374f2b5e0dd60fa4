import type { Campaign } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import { sitesBought, sitesSeen } from '../../horizon/sites.js';
import type { Filter, SliceTotal } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';
import { SEGMENT } from '../../tables/lookup.js';

function placementsSeen(filter: Filter, period: Period): number[] {
  if (!filter[SEGMENT]) return sitesBought(period).matching(filter);
  const seen = sitesSeen(period)
    .matching(filter)
    .map((delivery) => period.audiences.deliveries[delivery])
    .filter(({ placement, hasAudience }) => placement >= 0 && hasAudience);
  return [...new Set(seen.map(({ placement }) => placement))];
}

/** A product's lines in these periods and in a filter's media, that are seen in its segments. */
export function linesSeen(filter: Filter, product: number, window: Period[]): Campaign['lines'] {
  const parts = window.map((period) => ({
    period: period.index,
    items: placementsSeen(filter, period).map((placement) => placement * period.productCount + product),
  }));
  return { quantity: 'spend', parts };
}

/** A campaign's impressions among potential customers, with a part for each period. `periods` are the scenario's. */
export function customersOf({ filter }: Campaign, periods: Period[]): SliceTotal {
  return splitSlice({ filter, per: [], measure: 'customers' }, periods)[0];
}

/** Whether a period of the window must have its share. One that is closed, or has nothing to advertise, need not. */
export function needsShare({ product }: Pick<Campaign, 'product'>, { actuals, onSale }: Period): boolean {
  return !actuals && onSale[product];
}

export function sharedAmong(campaign: Campaign, periods: Period[]): SliceTotal['parts'] {
  return customersOf(campaign, periods).parts.filter(({ period }) => needsShare(campaign, periods[period]));
}
