import { nameKey } from '../tables/index.js';
import { SEGMENT, VEHICLE } from '../tables/lookup.js';
import { Members } from '../tables/members.js';
import type { Period } from './period.js';
import { readPlacements } from './placements.js';
import type { Reading } from './reading.js';

/** Who sells a placement, or the placement behind a delivery. */
export function vendorAt({ placements, audiences }: Period, site: number, isDelivery: boolean): string {
  if (!isDelivery) return placements[site].vendor;
  const { placement, vendor = '' } = audiences.deliveries[site];
  return placement < 0 ? vendor : placements[placement].vendor;
}

/** Everyone who sells something in these periods, spelt as in the latest of them. */
export function vendorsOf(periods: Period[]): Members {
  return new Members(periods.toReversed().flatMap(({ placements }) => placements.map(({ vendor }) => vendor)));
}

/** A period that was frozen before its vendors were typed in takes today's, so that a year's total has all of its spend. */
export function inheritVendors(today: Reading, { index, placements, dimensions }: Period): void {
  if (today.source.sheets.rates.names('vendor').length === 0) return;
  const known = new Map(
    readPlacements({ ...today, period: index }).map(({ place, vendor }) => [place.ids.join(), vendor]),
  );
  for (const placement of placements) {
    const { ids } = placement.place;
    if (nameKey(placement.vendor) !== nameKey(dimensions.vehicle.names[ids[VEHICLE - SEGMENT]])) continue;
    placement.vendor = known.get(ids.join()) ?? placement.vendor;
  }
}
