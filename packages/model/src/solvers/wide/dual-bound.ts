import type { Milp } from '../../milp/milp.js';
import { copyRanges, type Ranges } from '../../milp/restrict.js';

/** The relative error of a sum of doubles, with room to spare. */
const ARITHMETIC = 1e-14;
/** A column with no upper bound whose reduced cost is negative by less than this share of its terms has none. */
const NO_REDUCED_COST = 1e-9;

export interface DualBound {
  bound: number;
  reducedCosts: Float64Array;
}

/**
 * The bound that any prices on the rows give (weak duality), worked out on the model's own numbers. It is true
 * however wrong the engine that suggested the prices was (Neumaier and Shcherbina, 2004).
 */
export function dualBound({ offset, columns: { cost, lower, upper }, rows }: Milp, rowDuals?: Float64Array): DualBound {
  const reducedCosts = cost.slice();
  const sizes = cost.map(Math.abs);
  let [bound, size] = [offset, Math.abs(offset)];
  rowDuals?.forEach((dual, row) => {
    const term = dual * (dual > 0 ? rows.lower[row] : rows.upper[row]);
    if (!Number.isFinite(term)) return;
    bound += term;
    size += Math.abs(term);
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      reducedCosts[rows.column[k]] -= dual * rows.value[k];
      sizes[rows.column[k]] += Math.abs(dual * rows.value[k]);
    }
  });
  reducedCosts.forEach((reduced, c) => {
    const at = reduced > 0 ? lower[c] : upper[c];
    if (Number.isFinite(at)) {
      bound += reduced * at;
      size += sizes[c] * Math.abs(at);
    } else if (Math.abs(reduced) <= NO_REDUCED_COST * sizes[c]) reducedCosts[c] = 0;
    else bound = -Infinity;
  });
  return { bound: bound - ARITHMETIC * size, reducedCosts };
}

/** The ranges within which every point below `cutoff` lies: each step off a bound costs at least its reduced cost. */
export function rangesBelow(milp: Milp, { bound, reducedCosts }: DualBound, cutoff: number): Ranges {
  const ranges = copyRanges(milp.columns);
  const { lower, upper } = ranges;
  const spare = Math.max(0, cutoff - bound) * (1 + 1e-6);
  reducedCosts.forEach((reduced, c) => {
    const steps = spare / Math.abs(reduced);
    if (!(steps < upper[c] - lower[c])) return;
    const whole = milp.columns.integer[c] ? Math.floor(steps) : steps;
    if (reduced > 0) upper[c] = lower[c] + whole;
    else lower[c] = upper[c] - whole;
  });
  return ranges;
}
