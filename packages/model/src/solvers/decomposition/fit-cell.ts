import type { CellRange, Draft } from './draft.js';
import type { LinkedBlock } from './problem.js';

const range: CellRange = { shut: false, least: 0, most: 0, fewest: 0 };

/**
 * Sets a cell to whole numbers near `wanted`, which is in the order of the block's columns, and says whether they keep
 * the cell's range. The block needs a refresh afterwards.
 */
export function fitCell(draft: Draft, block: LinkedBlock, step: number, wanted: Float64Array): boolean {
  const { prices, values, upper } = draft;
  const { lower, lot, measure, gated, needed } = draft.problem;
  const { shut, least, most, fewest } = draft.readRange(block, step, range);
  const { columns, cellStart } = block;
  const [from, to] = [cellStart[step], cellStart[step + 1]];
  let total = 0;
  let count = 0;
  const set = (column: number, amount: number) => {
    total += measure[column] * (amount - values[column]);
    count += gated[column] * (amount - values[column]);
    prices.setColumn(column, amount);
  };
  for (let at = from; at < to; at++) {
    const column = columns[at];
    total += measure[column] * values[column];
    count += gated[column] * values[column];
    let amount = shut && gated[column] ? 0 : Math.min(upper[column], Math.round(wanted[at]));
    if (amount < lot[column]) amount = 2 * amount < lot[column] || lot[column] > upper[column] ? 0 : lot[column];
    set(column, Math.max(lower[column], amount));
  }
  const fits = () => total >= least && total <= most && count >= fewest;
  if (shut) return count === 0 && !columns.subarray(from, to).some((column) => needed[column]);
  if (fits()) return true;

  const mostWanted = Array.from({ length: to - from }, (_, index) => from + index)
    .sort((a, b) => wanted[b] * measure[columns[b]] - wanted[a] * measure[columns[a]])
    .map((at) => columns[at])
    .filter((column) => gated[column]);
  for (const column of mostWanted) {
    if (total <= most || measure[column] === 0) continue;
    const amount = values[column] - Math.ceil((total - most) / measure[column]);
    set(column, Math.max(lower[column], amount < lot[column] ? 0 : amount));
  }
  for (const column of mostWanted) {
    if (fits()) break;
    const more = total < least ? Math.ceil((least - total) / measure[column]) : 1;
    if (more === Infinity) continue;
    const room = measure[column] > 0 ? Math.floor((most - total) / measure[column]) : Infinity;
    const amount = Math.min(upper[column], values[column] + room, Math.max(lot[column], values[column] + more));
    if (amount >= lot[column] && amount > values[column]) set(column, amount);
  }
  return fits();
}
