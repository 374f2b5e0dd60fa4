import { PRODUCT, SEGMENT, pointIn } from '../tables/lookup.js';
import type { PeriodReading } from './reading.js';
import type { Allowance } from './size-limits.js';

const POPULATIONS: Allowance = { times: 1, table: 'populations', what: 'populations (segments × products × periods)' };

/** A column of `populations` by `segment * products + product`, with NaN where no row gives it. */
export function readPeople(
  { source, dimensions, sizes, period }: PeriodReading,
  column: 'population' | 'universe',
): Float64Array {
  const lookup = source.lookup('populations', column);
  const products = dimensions.product.size;
  if (column === 'population') sizes.count(POPULATIONS, dimensions.segment.size * products);
  const people = new Float64Array(dimensions.segment.size * products).fill(NaN);
  const point = pointIn(period);
  dimensions.segment.names.forEach((name, segment) => {
    // A national buy is named like a segment, but its people live in its members.
    if (lookup.isEmpty || source.listing.membersOf('segment', name)) return;
    point[SEGMENT] = segment;
    for (let product = 0; product < products; product++) {
      point[PRODUCT] = product;
      people[segment * products + product] = lookup.valueAt(point, NaN);
    }
  });
  return people;
}

/** The audiences that points are traded on, in the same order. Where no universe is given, it is the population. */
export function readUniverses(reading: PeriodReading, populations: Float64Array | null): Float64Array {
  return readPeople(reading, 'universe').map((universe, at) =>
    Number.isNaN(universe) ? (populations?.[at] ?? NaN) : universe,
  );
}
