import type { Milp } from '../milp/milp.js';

/** A copy of the model with other limits on one row. */
export function withRange(milp: Milp, row: number, lower: number, upper: number): Milp {
  const { rows } = milp;
  return { ...milp, rows: { ...rows, lower: rows.lower.with(row, lower), upper: rows.upper.with(row, upper) } };
}
