import type { Milp, Relaxation } from '../milp/milp.js';
import { copyRanges, type Ranges } from '../milp/restrict.js';
import { importanceOf } from './importance.js';
import { Ranking } from './ranking.js';
import type { Search } from './search.js';

/** Moving a column off its bound costs at least its reduced cost a step, so a better point can afford only so many. */
export function affordableBounds(
  search: Search,
  { objective, values, reducedCosts }: Relaxation,
  certainLoss?: Float64Array,
): Ranges {
  const bounds = copyRanges(search.milp.columns);
  const { lower, upper } = bounds;
  const { integer } = search.milp.columns;
  const spare = (search.cutoff - objective) * (1 + 1e-6);
  for (let c = 0; c < lower.length; c++) {
    if (!integer[c] || reducedCosts[c] === 0) continue;
    const steps = Math.floor(Math.max(0, spare - (certainLoss?.[c] ?? 0)) / Math.abs(reducedCosts[c]));
    if (reducedCosts[c] > 0 && values[c] < lower[c] + 0.5) upper[c] = Math.min(upper[c], lower[c] + steps);
    if (reducedCosts[c] < 0 && values[c] > upper[c] - 0.5) lower[c] = Math.max(lower[c], upper[c] - steps);
  }
  return bounds;
}

/**
 * Fixes all but `size` columns. Half are those whose step costs least, which are light and can fill what is left. Half
 * are those that lose the least share of their worth. Returns whether no more than `size` were free.
 */
export function narrowToCore(
  milp: Milp,
  bounds: Ranges,
  relaxation: Relaxation,
  undecided: Uint8Array,
  size: number,
): boolean {
  const { lower, upper } = bounds;
  const { values, reducedCosts } = relaxation;
  const byStep = new Ranking(lower.length);
  for (let c = 0; c < lower.length; c++) {
    const resting = values[c] === lower[c] || values[c] === upper[c];
    if (milp.columns.integer[c] && !undecided[c] && lower[c] < upper[c] && resting)
      byStep.add(c, Math.abs(reducedCosts[c]));
  }
  if (byStep.count <= size) return true;
  const half = size / 2;
  const importance = importanceOf(milp, relaxation.rowDuals);
  const byShare = new Ranking(byStep.count);
  byStep.at(half);
  for (const c of byStep.items.subarray(half, byStep.count))
    byShare.add(c, Math.abs(reducedCosts[c]) / (importance[c] || 1));
  byShare.at(half);
  for (const c of byShare.items.subarray(half, byShare.count)) lower[c] = upper[c] = values[c];
  return false;
}
