import { activitiesAt, byColumn } from '../milp/matrix.js';
import type { Milp } from '../milp/milp.js';
import { rowsHold } from './feasibility.js';
import { openSwitches } from './switches.js';

/** Lowers every whole column that helps neither the objective nor any row, the dearest first. */
export function lowerIdleColumns(milp: Milp, point: Float64Array): Float64Array {
  const { cost, lower, integer } = milp.columns;
  const { rows } = milp;
  const idle: number[] = [];
  for (let c = 0; c < cost.length; c++) if (cost[c] >= 0 && integer[c] && point[c] >= lower[c] + 1) idle.push(c);
  if (idle.length === 0) return point;

  const matrix = byColumn(milp);
  const switches = openSwitches(milp);
  const values = point.slice();
  const activities = activitiesAt(milp, values);
  const set = (c: number, value: number): void => {
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      activities[matrix.row[k]] += matrix.value[k] * (value - values[c]);
    }
    values[c] = value;
  };
  /** How far `c` could fall. It is negative if a row is already broken on the side that a fall would make worse. */
  const spare = (c: number): number => {
    let most = values[c] - lower[c];
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      const [row, value] = [matrix.row[k], matrix.value[k]];
      if (value !== 0) most = Math.min(most, (activities[row] - (value > 0 ? rows.lower : rows.upper)[row]) / value);
    }
    return most;
  };
  /** A switch that is on holds its columns up, and they hold it on, so they can only fall together. */
  const switchOff = (c: number): void => {
    const group = new Map<number, number>();
    for (const row of matrix.row.subarray(matrix.start[c], matrix.start[c + 1])) {
      for (const other of rows.column.subarray(rows.start[row], rows.start[row + 1])) {
        if (values[other] < lower[other] + 1) continue;
        if (cost[other] < 0 || !integer[other] || lower[other] === -Infinity) return;
        group.set(other, values[other]);
      }
    }
    for (const other of group.keys()) set(other, Math.ceil(lower[other]));
    if ([...group.keys()].some((other) => spare(other) < 0)) for (const [other, value] of group) set(other, value);
  };

  const price = new Float64Array(cost.length);
  for (const c of idle) {
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      if (rows.exact[matrix.row[k]]) price[c] = Math.max(price[c], matrix.value[k]);
    }
  }
  idle.sort((a, b) => cost[b] - cost[a] || price[b] - price[a]);
  for (let changed = true, pass = 0; changed && pass < 20; pass++) {
    changed = false;
    for (const c of idle) {
      const before = values[c];
      const fall = Math.floor(spare(c));
      if (fall >= 1 && fall < Infinity) set(c, before - fall);
      else if (switches[c] && before === 1) switchOff(c);
      changed ||= values[c] !== before;
    }
  }
  return rowsHold(milp, values) ? values : point;
}
