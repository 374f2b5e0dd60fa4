import { OTHER, PRODUCT, SEGMENT, pointIn, type Lookup, type Point } from '../../tables/lookup.js';
import { isListed, positionOf, type Context } from '../../horizon/reading.js';
import { readCriteria } from '../profiles/read.js';
import { readPlacements } from '../../horizon/placements.js';
import type { Audiences, Delivery, Placement } from '../../horizon/period.js';

type Delivered = Pick<Audiences, 'deliveries' | 'firstDelivery' | 'customers'> & { placements: Placement[] };

/** Spilt audience takes the values of the segment where it is, or else of the segment where it was bought. */
function valueFor(lookup: Lookup, point: Point, { segment, place }: Delivery, otherwise: number): number {
  point[SEGMENT] = segment;
  const row = lookup.rowAt(point);
  if (row >= 0) return lookup.values[row];
  point[SEGMENT] = place.ids[0];
  return segment === place.ids[0] ? otherwise : lookup.valueAt(point, otherwise);
}

function readDeliveries(context: Context, placements: Placement[]): Pick<Audiences, 'deliveries' | 'firstDelivery'> {
  const { source, dimensions, limits, period } = context;
  const { spill, targets } = source.once('spill', () => {
    const sheet = source.sheets.spill;
    sheet.require('audience');
    const segments = sheet.ids('to_segment');
    const targets = [...new Set(sheet.rows().map((row) => segments[row]))].sort((a, b) => a - b);
    return { targets, spill: source.lookup('spill', 'audience', { keys: { [OTHER]: segments } }) };
  });
  limits.count('spillRoutes', placements.length * targets.length);
  const deliveries: Delivery[] = [];
  const firstDelivery = new Int32Array(placements.length + 1);
  const point = pointIn(period);
  placements.forEach(({ place, audience }, placement) => {
    deliveries.push({ place, placement, segment: place.ids[0], audience, previous: -1 });
    point.set(place.ids, SEGMENT);
    for (const segment of targets) {
      point[OTHER] = segment;
      const spilt = segment === place.ids[0] ? 0 : spill.valueAt(point, 0);
      if (spilt > 0) deliveries.push({ place, placement, segment, audience: spilt, previous: -1 });
    }
    firstDelivery[placement + 1] = deliveries.length;
    limits.count('audiences', (deliveries.length - firstDelivery[placement]) * dimensions.product.size);
  });
  return { deliveries, firstDelivery };
}

function readCustomers(context: Context, deliveries: Delivery[]): Float64Array {
  const { source, limits, period } = context;
  const { shares, byProduct } = source.once('criteria', () => readCriteria(context));
  limits.count('shares', deliveries.length * byProduct.reduce((count, criteria) => count + criteria.length, 0));
  const customers = new Float64Array(deliveries.length * byProduct.length);
  const point = pointIn(period);
  deliveries.forEach((delivery, index) => {
    point.set(delivery.place.ids, SEGMENT);
    for (let product = 0; product < byProduct.length; product++) {
      point[PRODUCT] = product;
      const criteria = byProduct[product];
      let share = 0;
      for (let position = 0; position < criteria.length; position++) {
        point[OTHER] = criteria[position].criterion;
        share += criteria[position].weight * valueFor(shares, point, delivery, 1);
      }
      customers[index * byProduct.length + product] = delivery.audience * share;
    }
  });
  return customers;
}

/** What is sold in a period, and to how many potential customers. */
export function readDelivered(context: Context): Delivered {
  return context.source.once(`delivered ${context.period}`, () => {
    const placements = readPlacements(context);
    const { deliveries, firstDelivery } = readDeliveries(context, placements);
    return { placements, deliveries, firstDelivery, customers: readCustomers(context, deliveries) };
  });
}

/** Points each delivery at the same one in an earlier period, and returns the earlier ones that have no heir. */
function link(deliveries: Delivery[], earlier: Delivery[]): Delivery[] {
  const keyOf = ({ place, segment }: Delivery) => `${place.ids.join()} ${segment}`;
  const unmatched = new Map(earlier.map((delivery, index) => [keyOf(delivery), index]));
  for (const delivery of deliveries) {
    const key = keyOf(delivery);
    delivery.previous = unmatched.get(key) ?? -1;
    unmatched.delete(key);
  }
  return [...unmatched.values()].map((previous) => ({ ...earlier[previous], placement: -1, audience: 0, previous }));
}

export function readAudiences(context: Context, previous: Audiences | undefined): Audiences {
  const { source, dimensions, limits, period } = context;
  const products = dimensions.product.size;
  const delivered = readDelivered(context);
  const fit = source.lookup('appropriateness', 'factor');
  const retention = source.lookup('retention', 'retention');
  const position = positionOf(context, period);
  const mode = position === 0 || retention.isEmpty ? 'none' : source.settings.retention_mode;

  let { deliveries, customers } = delivered;
  let earlier = customers;
  if (mode === 'lagged') {
    const before = dimensions.period.idOf(source.defined.period.names[position - 1])!;
    const lagged = previous && !context.frozen ? previous : readDelivered({ ...context, period: before });
    link(deliveries, lagged.deliveries);
    earlier = lagged.customers;
  } else if (mode === 'carry_over' && previous) {
    const remembered = link(deliveries, previous.deliveries);
    limits.count('audiences', remembered.length * products);
    deliveries = deliveries.concat(remembered);
    customers = new Float64Array(deliveries.length * products);
    customers.set(delivered.customers);
  }

  const listed = dimensions.product.names.map((_, product) => isListed(context, product));
  const reach = new Float64Array(customers.length);
  const retained = new Float64Array(customers.length);
  const carryOver = mode === 'carry_over' && previous ? new Float64Array(customers.length) : null;
  const point = pointIn(period);
  deliveries.forEach((delivery, index) => {
    point.set(delivery.place.ids, SEGMENT);
    const factor = valueFor(fit, point, delivery, 1);
    for (let product = 0; product < products; product++) {
      const contact = index * products + product;
      point[PRODUCT] = product;
      const kept = mode === 'none' || !listed[product] ? 0 : valueFor(retention, point, delivery, 0);
      if (mode === 'uplift') retained[contact] = factor * kept * customers[contact];
      else if (delivery.previous >= 0 && carryOver) carryOver[contact] = kept;
      else if (delivery.previous >= 0 && mode === 'lagged') {
        retained[contact] = factor * kept * earlier[delivery.previous * products + product];
      }
      reach[contact] = factor * customers[contact] + retained[contact];
    }
  });
  return { deliveries, firstDelivery: delivered.firstDelivery, customers, reach, retained, carryOver };
}

export function readPopulations({ source, dimensions, limits, period }: Context): Float64Array | null {
  if (source.sheets.populations.size === 0) return null;
  source.once('populations', () => source.sheets.populations.require('population'));
  const lookup = source.lookup('populations', 'population');
  const products = dimensions.product.size;
  limits.count('populations', dimensions.segment.size * products);
  const point = pointIn(period);
  return new Float64Array(dimensions.segment.size * products).map((_, index) => {
    point[SEGMENT] = Math.floor(index / products);
    point[PRODUCT] = index % products;
    return lookup.valueAt(point, NaN);
  });
}
