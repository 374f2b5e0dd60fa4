import type { Milp } from './milp.js';

/** Compressed sparse columns: column `c` holds the entries from `start[c]` up to `start[c + 1]`. */
export interface ColumnMatrix {
  start: Int32Array;
  row: Int32Array;
  value: Float64Array;
}

export function byColumn({ columns, rows }: Milp): ColumnMatrix {
  const count = columns.cost.length;
  const start = new Int32Array(count + 1);
  for (let k = 0; k < rows.column.length; k++) start[rows.column[k] + 1]++;
  for (let c = 0; c < count; c++) start[c + 1] += start[c];
  const next = start.slice(0, count);
  const row = new Int32Array(rows.column.length);
  const value = new Float64Array(rows.column.length);
  for (let r = 0; r < rows.lower.length; r++) {
    for (let k = rows.start[r]; k < rows.start[r + 1]; k++) {
      const at = next[rows.column[k]]++;
      row[at] = r;
      value[at] = rows.value[k];
    }
  }
  return { start, row, value };
}

export function objectiveAt({ offset, columns: { cost } }: Milp, values: Float64Array): number {
  let sum = 0;
  for (let c = 0; c < cost.length; c++) sum += cost[c] * values[c];
  return offset + sum;
}

/** The value of each row. */
export function activitiesAt({ rows }: Milp, values: Float64Array): Float64Array {
  const { start, column, value } = rows;
  const activities = new Float64Array(rows.lower.length);
  for (let r = 0; r < activities.length; r++) {
    let sum = 0;
    for (let k = start[r], end = start[r + 1]; k < end; k++) sum += value[k] * values[column[k]];
    activities[r] = sum;
  }
  return activities;
}

/** Adds a multiple of one row to a vector over the columns. */
export function addRow(sum: Float64Array, { start, column, value }: Milp['rows'], row: number, times: number): void {
  for (let k = start[row], end = start[row + 1]; k < end; k++) sum[column[k]] += times * value[k];
}
