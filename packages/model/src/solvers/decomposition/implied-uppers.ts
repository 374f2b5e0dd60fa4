import type { Milp } from '../../milp/milp.js';

/** Stands in for no limit on a decision, and is beyond any that the tables allow. */
const ENDLESS = 1e16;

/** How far a row's activity, times `sign`, can rise from its least before it passes its limit on that side. */
function roomIn({ columns, rows }: Milp, upper: Float64Array, row: number, sign: number): number {
  let room = sign * (sign > 0 ? rows.upper : rows.lower)[row];
  for (let entry = rows.start[row]; entry < rows.start[row + 1] && room < Infinity; entry++) {
    const value = sign * rows.value[entry];
    if (value !== 0) room -= value * (value > 0 ? columns.lower : upper)[rows.column[entry]];
  }
  return Math.max(0, room);
}

/** Each column's upper bound, narrowed by every row whose other columns cannot make room for more. */
export function impliedUppers(milp: Milp, decisions: number): Float64Array {
  const { columns, rows } = milp;
  const upper = columns.upper.map((most, column) => (column < decisions ? Math.min(most, ENDLESS) : most));
  for (const sign of [1, -1]) {
    for (let row = 0; row < rows.lower.length; row++) {
      const room = roomIn(milp, upper, row, sign);
      for (let entry = rows.start[row]; entry < rows.start[row + 1] && room < Infinity; entry++) {
        const column = rows.column[entry];
        if (sign * rows.value[entry] <= 0) continue;
        const more = (room / (sign * rows.value[entry])) * (1 + 1e-12) + 1e-9;
        upper[column] = Math.min(upper[column], columns.lower[column] + (column < decisions ? Math.floor(more) : more));
      }
    }
  }
  return upper;
}
