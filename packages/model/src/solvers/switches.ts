import type { ColumnMatrix } from '../milp/matrix.js';
import type { Milp } from '../milp/milp.js';

const LONGEST_LOCAL_ROW = 24;

/**
 * Marks the yes-or-no columns that cost nothing and only tie a few others together, as "at least this many or none"
 * does. Their value follows from the others', so they say nothing about what is worth buying.
 */
export function findSwitches({ columns, rows }: Milp, matrix: ColumnMatrix): Uint8Array {
  const switches = new Uint8Array(columns.cost.length);
  for (let c = 0; c < switches.length; c++) {
    if (!columns.integer[c] || columns.cost[c] !== 0 || columns.lower[c] !== 0 || columns.upper[c] !== 1) continue;
    switches[c] = 1;
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      const row = matrix.row[k];
      if (rows.start[row + 1] - rows.start[row] > LONGEST_LOCAL_ROW) switches[c] = 0;
    }
  }
  return switches;
}

/** Whether the rows of `column` would hold if it alone moved by `step`. */
export function canShift(
  { rows }: Milp,
  matrix: ColumnMatrix,
  activities: Float64Array,
  column: number,
  step: number,
): boolean {
  for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
    const row = matrix.row[k];
    const activity = activities[row] + step * matrix.value[k];
    if (activity > rows.upper[row] + 1e-11 || activity < rows.lower[row] - 1e-11) return false;
  }
  return true;
}
