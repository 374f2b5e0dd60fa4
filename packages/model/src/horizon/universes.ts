import { PRODUCT, SEGMENT, pointIn } from '../tables/lookup.js';
import type { PeriodReading } from './reading.js';

/** A column of `populations` by `segment * products + product`, with NaN where no row gives it. */
export function readPeople(
  { source, dimensions, period }: PeriodReading,
  column: 'population' | 'universe',
): Float64Array {
  const lookup = source.lookup('populations', column);
  const products = dimensions.product.size;
  const point = pointIn(period);
  const people = new Float64Array(dimensions.segment.size * products).fill(NaN);
  dimensions.segment.names.forEach((name, segment) => {
    // A national buy is named like a segment, but its people live in its members.
    if (source.national.length > 0 && source.listing.membersOf('segment', name)) return;
    point[SEGMENT] = segment;
    for (let product = 0; product < products; product++) {
      point[PRODUCT] = product;
      people[segment * products + product] = lookup.valueAt(point, NaN);
    }
  });
  return people;
}

/** The audiences that points are traded on, in the same order. Where no universe is given, it is the population. */
export function readUniverses(reading: PeriodReading): Float64Array {
  const populations = readPeople(reading, 'population');
  return readPeople(reading, 'universe').map((universe, at) => (Number.isNaN(universe) ? populations[at] : universe));
}
