import type { Milp } from '../milp/milp.js';

/** How far a row that is not `exact` may pass its limit, as a share of the size of its terms. */
export const ROW_TOLERANCE = 1e-10;

/** Continuous values come out of a simplex method, and carry its rounding errors. */
const CONTINUOUS_TOLERANCE = 1e-7;

/** By how much an exact row passes `limit`, even where its sum is too large for a double. */
function exactExcess({ rows }: Milp, row: number, values: Float64Array, limit: number): number {
  let sum = -BigInt(Math.trunc(limit));
  for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
    sum += BigInt(rows.value[k]) * BigInt(values[rows.column[k]]);
  }
  return Number(sum) - (limit - Math.trunc(limit));
}

function rowHolds(milp: Milp, row: number, values: Float64Array): boolean {
  const { start, column, value, exact } = milp.rows;
  const lower = milp.rows.lower[row];
  const upper = milp.rows.upper[row];
  const end = start[row + 1];
  let activity = 0;
  let size = 0;
  for (let k = start[row]; k < end; k++) {
    const term = value[k] * values[column[k]];
    activity += term;
    size += Math.abs(term);
  }
  if (exact[row] && size > Number.MAX_SAFE_INTEGER) {
    return (
      (lower === -Infinity || exactExcess(milp, row, values, lower) >= 0) &&
      (upper === Infinity || exactExcess(milp, row, values, upper) <= 0)
    );
  }
  const excess = Math.max(lower - activity, activity - upper);
  if (excess <= (exact[row] ? 0 : ROW_TOLERANCE * size)) return true;
  let [continuous, whole] = [0, 0];
  for (let k = start[row]; k < end; k++) {
    if (milp.columns.integer[column[k]]) whole = Math.max(whole, Math.abs(value[k]));
    else continuous = Math.max(continuous, Math.abs(value[k]));
  }
  // A column far too large to be used must not widen the tolerance of the rest.
  size = Math.max(size, continuous);
  return continuous > 0 && excess <= CONTINUOUS_TOLERANCE * Math.max(size, Math.min(whole, 16 * size));
}

/** The nearest point within the bounds whose whole columns are whole. */
export function snapped({ columns: { lower, upper, integer } }: Milp, values: Float64Array): Float64Array {
  const point = new Float64Array(lower.length);
  for (let c = 0; c < point.length; c++) {
    // Adding 0 turns -0 into 0.
    point[c] = integer[c]
      ? Math.max(Math.ceil(lower[c]), Math.min(Math.floor(upper[c]), Math.round(values[c]))) + 0
      : Math.max(lower[c], Math.min(upper[c], values[c])) + 0;
  }
  return point;
}

export function rowsHold(milp: Milp, values: Float64Array): boolean {
  for (let row = 0; row < milp.rows.lower.length; row++) if (!rowHolds(milp, row, values)) return false;
  return true;
}

/** Whether some column's or row's own limits leave it no value. */
export function hasEmptyRange({ columns: { lower, upper, integer }, rows }: Milp): boolean {
  for (let c = 0; c < lower.length; c++) {
    if (lower[c] > (integer[c] ? Math.floor(upper[c]) : upper[c])) return true;
  }
  return rows.lower.some((limit, row) => limit > rows.upper[row]);
}
