import type { ColumnMatrix } from '../milp/matrix.js';
import type { Milp } from '../milp/milp.js';

const LONGEST_LOCAL_ROW = 24;
const SHIFT_TOLERANCE = 1e-11;

/**
 * Marks the yes-or-no columns that cost nothing and only tie a few others together, as "at least this many or none"
 * does. Their value follows from the others', so they say nothing about what is worth buying.
 */
export function findSwitches({ columns: { cost, lower, upper, integer }, rows }: Milp): Uint8Array {
  const switches = new Uint8Array(cost.length);
  for (let c = upper.indexOf(1); c >= 0; c = upper.indexOf(1, c + 1)) {
    if (integer[c] && cost[c] === 0 && lower[c] === 0) switches[c] = 1;
  }
  if (!switches.includes(1)) return switches;
  for (let row = 0; row < rows.lower.length; row++) {
    const end = rows.start[row + 1];
    if (end - rows.start[row] <= LONGEST_LOCAL_ROW) continue;
    for (let k = rows.start[row]; k < end; k++) switches[rows.column[k]] = 0;
  }
  return switches;
}

/** The steps, from least to most, by which `column` alone could move and leave its rows holding. */
export function shiftRange(
  { rows }: Milp,
  matrix: ColumnMatrix,
  activities: Float64Array,
  column: number,
): [number, number] {
  let least = -Infinity;
  let most = Infinity;
  for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
    const row = matrix.row[k];
    const value = matrix.value[k];
    if (value === 0) continue;
    least = Math.max(least, ((value > 0 ? rows.lower[row] : rows.upper[row]) - activities[row]) / value);
    most = Math.min(most, ((value > 0 ? rows.upper[row] : rows.lower[row]) - activities[row]) / value);
  }
  return [least - SHIFT_TOLERANCE, most + SHIFT_TOLERANCE];
}
