import type { Audiences, Delivery, Offer, Placement } from './period.js';
import { readPlacements } from './placements.js';
import type { PeriodReading } from './reading.js';

/** Audiences in which everyone is a potential customer, each exposure counts once, and nothing is remembered. */
export function plainAudiences(deliveries: Delivery[], firstDelivery: Int32Array, products: number): Audiences {
  const customers = new Float64Array(deliveries.length * products);
  deliveries.forEach(({ audience }, index) => customers.fill(audience, index * products, (index + 1) * products));
  const worth = new Float64Array(deliveries.length).fill(1);
  return { deliveries, firstDelivery, worth, customers, retained: new Float64Array(customers.length), carryOver: null };
}

/** A period's lines as the rate card alone gives them. */
export function readListedOffer(reading: PeriodReading, unplanned: Placement[]): Offer {
  const placements = readPlacements(reading).concat(unplanned);
  const products = reading.dimensions.product.size;
  const price = new Float64Array(placements.length * products);
  placements.forEach(({ unitRate }, index) => price.fill(unitRate, index * products, (index + 1) * products));
  const deliveries = placements.map(({ place, audience }, placement): Delivery => ({
    place,
    placement,
    segment: place.ids[0],
    audience,
    previous: -1,
  }));
  const firstDelivery = new Int32Array(placements.length + 1).map((_, placement) => placement);
  return {
    productCount: products,
    placements,
    prices: { price, units: new Float64Array(price.length).fill(1), unitOf: () => '' },
    fixedCosts: [],
    audiences: plainAudiences(deliveries, firstDelivery, products),
    steps: [],
    effects: Array.from({ length: products }, (_, product) => new Float64Array(products).fill(1, product, product + 1)),
    outsideReach: Array.from({ length: products }, () => []),
    populations: null,
  };
}
