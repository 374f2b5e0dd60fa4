import type { Milp } from './milp.js';

export interface Ranges {
  lower: Float64Array;
  upper: Float64Array;
}

export const copyRanges = ({ lower, upper }: Ranges): Ranges => ({ lower: lower.slice(), upper: upper.slice() });

export const withBounds = (milp: Milp, bounds: Ranges): Milp => ({ ...milp, columns: { ...milp.columns, ...bounds } });

export const withRowLimits = (milp: Milp, limits: Ranges): Milp => ({ ...milp, rows: { ...milp.rows, ...limits } });

/** A copy of the model with other limits on one row. */
export function withRange(milp: Milp, row: number, lower: number, upper: number): Milp {
  return withRowLimits(milp, { lower: milp.rows.lower.with(row, lower), upper: milp.rows.upper.with(row, upper) });
}

/** A smaller model with the same objective values. */
export interface Restriction {
  milp: Milp;
  /** From a point of the smaller model to one of the original. */
  expand(values: Float64Array): Float64Array;
  project(values: Float64Array): Float64Array;
}

/** Leaves out the columns that are fixed and the rows that have no limits. */
export function withoutSettled(milp: Milp): Restriction {
  const { columns, rows } = milp;
  const position = new Int32Array(columns.cost.length);
  const free = new Int32Array(columns.cost.length);
  let size = 0;
  let offset = milp.offset;
  for (let c = 0; c < position.length; c++) {
    position[c] = columns.lower[c] < columns.upper[c] ? size : -1;
    if (position[c] < 0) offset += columns.cost[c] * columns.lower[c];
    else free[size++] = c;
  }
  const project = (values: Float64Array | Uint8Array): Float64Array => {
    const picked = new Float64Array(size);
    for (let i = 0; i < size; i++) picked[i] = values[free[i]];
    return picked;
  };

  const kept: number[] = [];
  const start = [0];
  const fixedSums: number[] = [];
  const column = new Int32Array(rows.column.length);
  const value = new Float64Array(rows.column.length);
  let entries = 0;
  for (let r = 0; r < rows.lower.length; r++) {
    if (rows.lower[r] === -Infinity && rows.upper[r] === Infinity) continue;
    let fixedSum = 0;
    for (let k = rows.start[r], end = rows.start[r + 1]; k < end; k++) {
      const c = rows.column[k];
      if (position[c] < 0) {
        fixedSum += rows.value[k] * columns.lower[c];
      } else if (rows.value[k] !== 0) {
        column[entries] = position[c];
        value[entries++] = rows.value[k];
      }
    }
    kept.push(r);
    start.push(entries);
    fixedSums.push(fixedSum);
  }

  return {
    milp: {
      offset,
      columns: {
        cost: project(columns.cost),
        lower: project(columns.lower),
        upper: project(columns.upper),
        integer: new Uint8Array(project(columns.integer)),
        isSwitch: new Uint8Array(project(columns.isSwitch)),
      },
      rows: {
        start: Int32Array.from(start),
        column: column.subarray(0, entries),
        value: value.subarray(0, entries),
        lower: Float64Array.from(kept, (r, i) => rows.lower[r] - fixedSums[i]),
        upper: Float64Array.from(kept, (r, i) => rows.upper[r] - fixedSums[i]),
        exact: Uint8Array.from(kept, (r) => rows.exact[r]),
        inBlock: Uint8Array.from(kept, (r) => rows.inBlock[r]),
      },
      describeColumn: (c) => milp.describeColumn(free[c]),
      originOf: (r) => milp.originOf(kept[r]),
    },
    expand(values) {
      const point = columns.lower.slice();
      for (let i = 0; i < size; i++) point[free[i]] = values[i];
      return point;
    },
    project,
  };
}
