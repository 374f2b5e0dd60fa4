import type { Audiences, Delivery, Period } from '../../horizon/period.js';
import { isListed, positionOf, valueWhereSeen, type PeriodReading } from '../../horizon/reading.js';
import { CONTACTS, type Allowance } from '../../horizon/size-limits.js';
import { vendorAt } from '../../horizon/vendors.js';
import { PRODUCT, SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

const LINKS: Allowance = { times: 20, table: 'retention', what: 'carry-over links (audiences × earlier periods)' };

/** Points each delivery at the same one in an earlier period, and returns the earlier ones that are no longer sold. */
function link(deliveries: Delivery[], earlier: Delivery[]): Delivery[] {
  const keyOf = ({ place, segment }: Delivery) => `${place.ids.join()} ${segment}`;
  const unmatched = new Map(earlier.map((delivery, index) => [keyOf(delivery), index]));
  for (const delivery of deliveries) {
    const key = keyOf(delivery);
    delivery.previous = unmatched.get(key) ?? -1;
    unmatched.delete(key);
  }
  return [...unmatched.values()].map((previous) => ({
    ...earlier[previous],
    placement: -1,
    hasAudience: false,
    previous,
  }));
}

/** Visits each contact of a listed product, with the part of it that is remembered. */
function forEachRetention(
  reading: PeriodReading,
  deliveries: Delivery[],
  visit: (kept: number, delivery: number, product: number) => void,
): void {
  const lookup = reading.source.lookup('retention', 'retention');
  const products = [...reading.dimensions.product.names.keys()].filter((product) => isListed(reading, product));
  const point = pointIn(reading.period);
  deliveries.forEach((delivery, index) => {
    point.set(delivery.place.ids, SEGMENT);
    for (const product of products) {
      point[PRODUCT] = product;
      visit(valueWhereSeen(lookup, point, delivery, 0), index, product);
    }
  });
}

/** An insertion also reaches a share of the customers in `basis`, which is this period's audiences or the last one's. */
function retainAudience(reading: PeriodReading, audiences: Audiences, basis: Audiences): void {
  const { deliveries, worth, retained } = audiences;
  const products = reading.dimensions.product.size;
  if (basis !== audiences) link(deliveries, basis.deliveries);
  forEachRetention(reading, deliveries, (kept, delivery, product) => {
    const from = basis === audiences ? delivery : deliveries[delivery].previous;
    if (from < 0) return;
    retained[delivery * products + product] = worth[delivery] * kept * basis.customers[from * products + product];
  });
}

/** A share of the reach that was bought stays, even after its placement has left the rate card. */
function carryReachOver(reading: PeriodReading, audiences: Audiences, previous: Period): void {
  const { source, dimensions, sizes, period } = reading;
  const products = dimensions.product.size;
  const remembered = link(audiences.deliveries, previous.audiences.deliveries);
  for (const delivery of remembered) delivery.vendor = vendorAt(previous, delivery.previous, true);
  sizes.count(CONTACTS, remembered.length * products);
  const deliveries = (audiences.deliveries = audiences.deliveries.concat(remembered));
  for (const [field, each] of [
    ['worth', 1],
    ['impressions', products],
    ['customers', products],
    ['retained', products],
  ] as const) {
    const longer = new Float64Array(deliveries.length * each);
    longer.set(audiences[field]);
    audiences[field] = longer;
  }
  const carryOver = (audiences.carryOver = new Float64Array(deliveries.length * products));
  if (source.settings.planning === 'joint') sizes.count(LINKS, carryOver.length * period);
  forEachRetention(reading, deliveries, (kept, delivery, product) => {
    if (deliveries[delivery].previous >= 0) carryOver[delivery * products + product] = kept;
  });
}

/** Advertising is remembered from one period to the next, in the way that `retention_mode` says. */
export const retention: InputFeature = {
  unmatched: { retention: 'no placement after the first period' },
  apply(reading, { audiences }, { previous, reread }) {
    const { source, dimensions, period, frozen } = reading;
    const position = positionOf(reading, period);
    if (source.lookup('retention', 'retention').isEmpty || position === 0) return;
    const mode = source.settings.retention_mode;
    if (mode === 'uplift') retainAudience(reading, audiences, audiences);
    else if (mode === 'lagged') {
      // A closed period keeps the audience that its own tables gave the period before it.
      const before = dimensions.period.idOf(source.defined.period.names[position - 1])!;
      retainAudience(reading, audiences, (previous && !frozen ? previous : reread(before)).audiences);
    } else if (previous) carryReachOver(reading, audiences, previous);
  },
};
