import type { Milp } from '../milp/milp.js';

/** How much one unit of each column matters: its cost, plus all that it uses or gives of the rows at their duals. */
export function importanceOf({ columns, rows }: Milp, rowDuals: Float64Array): Float64Array {
  const importance = columns.cost.map(Math.abs);
  for (let row = 0; row < rowDuals.length; row++) {
    if (rowDuals[row] === 0) continue;
    for (let k = rows.start[row], end = rows.start[row + 1]; k < end; k++) {
      importance[rows.column[k]] += Math.abs(rows.value[k] * rowDuals[row]);
    }
  }
  return importance;
}
