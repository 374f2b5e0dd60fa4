import type { LineKey } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import { sitesBought } from '../horizon/sites.js';
import { AXES, PRODUCT, SEGMENT } from '../tables/lookup.js';

const PLACE = AXES.slice(SEGMENT, PRODUCT);

/** Finds a period's lines by the names that a plan gives them. */
export function lineFinder({ placements, dimensions, productCount }: Period): (key: LineKey) => number | undefined {
  const byIds = new Map(placements.map(({ place }, placement) => [place.ids.join(), placement]));
  return (key) => {
    const placement = byIds.get(PLACE.map((axis) => dimensions[axis].idOf(key[axis])).join());
    const product = dimensions.product.idOf(key.product);
    return placement === undefined || product === undefined ? undefined : placement * productCount + product;
  };
}

/**
 * These lines, and the others that their rows of `actuals` would reach. A placement may have an unnamed key, such as
 * no slot, but in `actuals` a blank key means "every". Those others need rows of their own to stay as they are.
 */
export function withLinesReached(period: Period, lines: Iterable<number>): Set<number> {
  const { placements, productCount, dimensions } = period;
  const all = new Set<number>();
  for (const line of lines) {
    const { ids } = placements[Math.floor(line / productCount)].place;
    const named = ids.map((id, axis) => (dimensions[PLACE[axis]].names[id] === '' ? null : new Set([id])));
    for (const placement of sitesBought(period).matching([null, ...named, null])) {
      all.add(placement * productCount + (line % productCount));
    }
  }
  return all;
}
