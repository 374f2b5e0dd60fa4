import type { CellRange, Draft } from './draft.js';
import type { LinkedBlock } from './problem.js';
import { mayFall, mayRise } from './sequences.js';

const range: CellRange = { shut: false, least: 0, most: 0, fewest: 0 };

/**
 * Sets a cell to whole numbers near `wanted`, which is in the order of the block's columns, and says whether they keep
 * the cell's range. The block needs a refresh afterwards.
 */
export function fitCell(draft: Draft, block: LinkedBlock, step: number, wanted: Float64Array): boolean {
  const { prices, values, upper, follows } = draft;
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
  const wantedOfAll = (head: number): number => wanted[head] + (follows[columns[head] + 1] ? wantedOfAll(head + 1) : 0);
  for (let at = from, left = 0; at < to; at++) {
    const column = columns[at];
    total += measure[column] * values[column];
    count += gated[column] * values[column];
    if (!follows[column]) left = Math.round(wantedOfAll(at));
    else left = values[column - 1] < upper[column - 1] ? 0 : Math.max(0, left - values[column - 1]);
    let amount = shut && gated[column] ? 0 : Math.min(upper[column], left);
    if (amount < lot[column]) amount = 2 * amount < lot[column] || lot[column] > upper[column] ? 0 : lot[column];
    set(column, Math.max(lower[column], amount));
  }
  const fits = () => total >= least && total <= most && count >= fewest;
  if (shut) return count === 0 && !columns.subarray(from, to).some((column) => needed[column]);
  if (fits()) return true;

  const sequenceAt = (column: number): number[] => [column, ...(follows[column + 1] ? sequenceAt(column + 1) : [])];
  const mostWanted = Array.from({ length: to - from }, (_, index) => from + index)
    .filter((at) => gated[columns[at]] && !follows[columns[at]])
    .sort((a, b) => wantedOfAll(b) * measure[columns[b]] - wantedOfAll(a) * measure[columns[a]])
    .map((at) => sequenceAt(columns[at]));
  for (const column of mostWanted.flatMap((sequence) => sequence.toReversed())) {
    if (total <= most || measure[column] === 0 || !mayFall(draft, column)) continue;
    const amount = values[column] - Math.ceil((total - most) / measure[column]);
    set(column, Math.max(lower[column], amount < lot[column] ? 0 : amount));
  }
  for (const column of mostWanted.flat()) {
    if (fits()) break;
    const more = total < least ? Math.ceil((least - total) / measure[column]) : 1;
    if (more === Infinity || !mayRise(draft, column)) continue;
    const room = measure[column] > 0 ? Math.floor((most - total) / measure[column]) : Infinity;
    const amount = Math.min(upper[column], values[column] + room, Math.max(lot[column], values[column] + more));
    if (amount >= lot[column] && amount > values[column]) set(column, amount);
  }
  return fits();
}
