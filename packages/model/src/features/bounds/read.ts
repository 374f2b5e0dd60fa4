import { PRODUCT } from '../../tables/lookup.js';
import { forEachCell, type Context } from '../../horizon/reading.js';
import type { Bounds, Placement, ProductAims } from '../../horizon/period.js';

export function readBounds(context: Context, placements: Placement[], products: ProductAims[]): Bounds {
  const { source } = context;
  const lowest = source.lookup('bounds', 'min', { wins: 'highest' });
  const highest = source.lookup('bounds', 'max', { wins: 'lowest' });
  const lots = source.lookup('bounds', 'min_if_bought', { wins: 'highest' });
  const cells = placements.length * products.length;
  const [min, max, minIfBought] = [0, 0, 0].map(() => new Float64Array(cells));
  const [minRows, maxRows, lotRows] = [0, 0, 0].map(() => new Int32Array(cells).fill(-1));
  forEachCell(context, placements, (point, cell) => {
    const minRow = lowest.rowAt(point);
    const maxRow = highest.rowAt(point);
    const lotRow = lots.rowAt(point);
    if (!products[point[PRODUCT]].onSale) return;
    min[cell] = minRow < 0 ? 0 : lowest.values[minRow];
    max[cell] = maxRow < 0 ? Infinity : highest.values[maxRow];
    minIfBought[cell] = lotRow < 0 ? 0 : lots.values[lotRow];
    minRows[cell] = minRow;
    maxRows[cell] = maxRow;
    lotRows[cell] = lotRow;
  });
  return { min, max, minIfBought, rows: { min: minRows, max: maxRows, min_if_bought: lotRows } };
}

/** The fewest insertions that a cell's bounds allow: once one must be bought, its minimum if bought applies. */
export function fewestAllowed({ min, minIfBought }: Bounds, cell: number): number {
  return min[cell] > 0 ? Math.max(min[cell], minIfBought[cell]) : 0;
}

export function mostAllowed({ max, minIfBought }: Bounds, cell: number): number {
  return max[cell] < minIfBought[cell] ? 0 : max[cell];
}
