import type { Audiences, Delivery, Offer, Placement } from './period.js';
import { readPlacements } from './placements.js';
import type { PeriodReading } from './reading.js';
import type { Allowance } from './size-limits.js';

const NATIONAL_CONTACTS: Allowance = {
  times: 4,
  table: 'rates',
  what: 'audiences (placements × the segments that see them × products)',
};

/** Audiences in which everyone is a potential customer, each exposure counts once, and nothing is remembered. */
export function plainAudiences(
  deliveries: Delivery[],
  firstDelivery: Int32Array,
  impressions: Float64Array,
): Audiences {
  return {
    deliveries,
    firstDelivery,
    worth: new Float64Array(deliveries.length).fill(1),
    impressions,
    customers: impressions.slice(),
    retained: new Float64Array(impressions.length),
    carryOver: null,
  };
}

/** Each placement's audience in the segments that it is bought for, as far as the rate card counts it in people. */
function listedAudiences({ sizes }: PeriodReading, placements: Placement[], products: number): Audiences {
  const count = placements.reduce((sum, { place }) => sum + place.seenIn.length, 0);
  if (count > placements.length) sizes.count(NATIONAL_CONTACTS, count * products);
  const deliveries: Delivery[] = [];
  const firstDelivery = new Int32Array(placements.length + 1);
  const impressions = new Float64Array(count * products);
  placements.forEach(({ place, audience }, placement) => {
    for (const segment of place.seenIn)
      deliveries.push({ place, placement, segment, hasAudience: audience > 0, previous: -1 });
    firstDelivery[placement + 1] = deliveries.length;
    impressions.fill(audience, firstDelivery[placement] * products, deliveries.length * products);
  });
  return plainAudiences(deliveries, firstDelivery, impressions);
}

/** A period's lines as the rate card alone gives them. */
export function readListedOffer(reading: PeriodReading, unplanned: Placement[]): Offer {
  const placements = readPlacements(reading).concat(unplanned);
  const products = reading.dimensions.product.size;
  const price = new Float64Array(placements.length * products);
  placements.forEach(({ unitRate }, index) => price.fill(unitRate, index * products, (index + 1) * products));
  return {
    productCount: products,
    placements,
    prices: { price, units: new Float64Array(price.length).fill(1), unitOf: () => '' },
    fixedCosts: [],
    audiences: listedAudiences(reading, placements, products),
    steps: [],
    effects: Array.from({ length: products }, (_, product) => new Float64Array(products).fill(1, product, product + 1)),
    outsideReach: Array.from({ length: products }, () => []),
    populations: null,
  };
}
