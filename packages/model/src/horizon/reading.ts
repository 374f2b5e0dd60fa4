import type { Findings } from '../tables/findings.js';
import { PRODUCT, SEGMENT, pointIn, type Point } from '../tables/lookup.js';
import type { Dimensions } from '../tables/members.js';
import type { SizeLimits } from './size-limits.js';
import type { Source } from './source.js';
import type { Placement } from './period.js';

/** What it takes to read one period from one set of tables. */
export interface Context {
  source: Source;
  dimensions: Dimensions;
  limits: SizeLimits;
  findings: Findings;
  period: number;
  /** Whether these are the tables that the period was closed with. */
  frozen?: boolean;
}

export function forEachCell(
  { period, dimensions }: Context,
  placements: Placement[],
  visit: (point: Point, cell: number, placement: Placement) => void,
): void {
  const point = pointIn(period);
  const products = dimensions.product.size;
  for (let placement = 0; placement < placements.length; placement++) {
    point.set(placements[placement].place.ids, SEGMENT);
    for (let product = 0; product < products; product++) {
      point[PRODUCT] = product;
      visit(point, placement * products + product, placements[placement]);
    }
  }
}

/** A product may be known only to another period's tables, and then has no part in this one. */
export function isListed({ source, dimensions }: Context, product: number): boolean {
  return source.defined.product.idOf(dimensions.product.names[product]) !== undefined;
}

/** The period's position among those of its own tables, or -1. */
export function positionOf({ source, dimensions }: Context, period: number): number {
  return source.defined.period.idOf(dimensions.period.names[period]) ?? -1;
}
