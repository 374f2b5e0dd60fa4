import { nameKey } from '../tables/index.js';
import { AXES, PRODUCT, SEGMENT, SLOT, pointIn } from '../tables/lookup.js';
import { formatName } from '../words.js';
import type { Period } from './period.js';
import { coversPeriod, sitesBought, sitesSeen } from './sites.js';
import { countsContacts, VENDOR, type Filter, type Quantity, type Slice, type SliceTotal } from './slice.js';
import { vendorAt } from './vendors.js';

/** Told of the work to come, so that it can stop a slice that is too large. */
export interface SplitCounter {
  /** Once for each period. */
  terms(sites: number, products: number): void;
  total(): void;
}

/** The segments that exist only to buy in, such as "National": nobody there is reached, and their placements spill. */
function buyingSegments({ audiences: { deliveries } }: Period): Set<number> {
  const spilling = deliveries.filter(({ place, segment }) => segment !== place.ids[0]);
  const segments = new Set(spilling.map(({ place }) => place.ids[0]));
  for (const { segment, hasAudience } of deliveries) if (hasAudience) segments.delete(segment);
  return segments;
}

/** The segments whose people a filter takes in. */
export function segmentsInView(filter: Filter, period: Period): number[] {
  const allowed = filter[SEGMENT];
  if (allowed?.size === 1) return [...allowed];
  const withoutAudience = buyingSegments(period);
  return [...(allowed ?? period.dimensions.segment.names.keys())].filter((segment) => !withoutAudience.has(segment));
}

/** The totals of a slice within these periods: one for each combination of its `per`. */
export function splitSlice(slice: Slice<Quantity>, periods: Period[], count?: SplitCounter): SliceTotal[] {
  const { filter, vendor, per, measure: quantity } = slice;
  const totals = new Map<string, SliceTotal>();
  const byProduct = per.includes(PRODUCT);
  const bySite = per.some((axis) => (axis >= SEGMENT && axis <= SLOT) || axis === VENDOR);
  const byVendor = per.includes(VENDOR);
  const keys = new Map<string, string>();
  const keyOf = (name: string) => keys.get(name) ?? keys.set(name, nameKey(name)).get(name)!;
  for (const period of periods.filter((period) => coversPeriod(filter, period))) {
    const sites = countsContacts(quantity) ? sitesSeen(period) : sitesBought(period);
    const sellerOf = (site: number) => vendorAt(period, site, countsContacts(quantity));
    let matching = sites.matching(filter);
    if (vendor !== undefined) matching = matching.filter((site) => keyOf(sellerOf(site)) === vendor);
    if (countsContacts(quantity) && per.includes(SEGMENT) && filter[SEGMENT]?.size !== 1) {
      const withoutAudience = buyingSegments(period);
      matching = matching.filter((site) => !withoutAudience.has(sites.ids[site][0]));
    }
    const products = [...period.onSale.keys()].filter((product) => filter[PRODUCT]?.has(product) ?? true);
    count?.terms(matching.length, products.length);
    const isUnplanned = (site: number) =>
      period.placements[countsContacts(quantity) ? period.audiences.deliveries[site].placement : site]?.unplannedBy;
    const point = pointIn(period.index);
    const inView = quantity === 'grps' ? segmentsInView(filter, period) : undefined;

    const itemsAt = (group: number[], offered: boolean, seller = ''): number[] => {
      point[PRODUCT] = group[0];
      const ids = per.map((axis) => (axis === VENDOR ? keyOf(seller) : point[axis]));
      const key = ids.join();
      let total = totals.get(key);
      if (!total) {
        count?.total();
        const names = per.map((axis) =>
          axis === VENDOR ? seller : formatName(AXES[axis], period.dimensions[AXES[axis]].names[point[axis]]),
        );
        totals.set(key, (total = { quantity, scope: names.filter(Boolean).join(', '), ids, onSale: false, parts: [] }));
      }
      total.onSale ||= offered && group.some((product) => period.onSale[product]);
      if (total.parts.at(-1)?.period !== period.index) {
        const segments = inView && per.includes(SEGMENT) ? [point[SEGMENT]] : inView;
        total.parts.push({ period: period.index, items: [], segments });
      }
      return total.parts.at(-1)!.items;
    };

    for (const group of byProduct ? products.map((product) => [product]) : [products]) {
      // A total that is not split by place exists even with nothing to buy, so that its minimum is not passed over.
      const whole = bySite ? null : itemsAt(group, true);
      for (const site of matching) {
        if (bySite) point.set(sites.ids[site], SEGMENT);
        const items = whole ?? itemsAt(group, !isUnplanned(site), byVendor ? sellerOf(site) : '');
        for (const product of group) items.push(site * period.productCount + product);
      }
    }
  }
  return [...totals.values()];
}
