import type { ColumnMatrix } from '../milp/matrix.js';
import type { Milp } from '../milp/milp.js';

const SHIFT_TOLERANCE = 1e-11;

/**
 * Marks the switches that are still a free choice of yes or no. Their value follows from the other columns', so they say
 * nothing about what is worth buying.
 */
export function openSwitches({ columns: { cost, lower, upper, isSwitch } }: Milp): Uint8Array {
  const open = new Uint8Array(cost.length);
  for (let c = isSwitch.indexOf(1); c >= 0; c = isSwitch.indexOf(1, c + 1)) {
    if (cost[c] === 0 && lower[c] === 0 && upper[c] === 1) open[c] = 1;
  }
  return open;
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
