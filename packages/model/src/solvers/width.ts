import type { Milp } from '../milp/milp.js';

/** Engines have absolute tolerances. Over more steps than this, what they ignore in one step adds up to a real error. */
const MOST_STEPS = 2 ** 20;
/** Beside a coefficient this many times as large, a small one is at the edge of those tolerances. */
const WIDEST_SPREAD = 2 ** 26;

/** A step this many times as large as its row's limit hides the steps that decide whether the row holds. */
const LARGEST_OVERSHOOT = 2 ** 10;

function limitSize({ lower, upper }: Milp['rows'], row: number): number {
  return Math.max(...[lower[row], upper[row]].filter(Number.isFinite).map(Math.abs), 0);
}

/** For each column: its range or, if it has none, how many steps it takes to fill some row by itself. */
export function stepsOf({ columns: { lower, upper }, rows }: Milp): Float64Array {
  const steps = new Float64Array(lower.length);
  for (let c = 0; c < steps.length; c++) if (upper[c] - lower[c] < Infinity) steps[c] = upper[c] - lower[c];
  if (!upper.includes(Infinity)) return steps;
  for (let row = 0; row < rows.lower.length; row++) {
    const limit = limitSize(rows, row);
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      const c = rows.column[k];
      if (upper[c] === Infinity && rows.value[k] !== 0) steps[c] = Math.max(steps[c], limit / Math.abs(rows.value[k]));
    }
  }
  return steps;
}

/** The whole columns that take so many steps that rounding them hardly matters, and counting them does harm. */
export function fineColumns(milp: Milp): number[] {
  const steps = stepsOf(milp);
  const fine: number[] = [];
  for (let c = 0; c < steps.length; c++) if (steps[c] > MOST_STEPS && milp.columns.integer[c]) fine.push(c);
  return fine;
}

/** Whether the whole columns' costs, or their coefficients in some row, differ too much in size. */
export function hasWideSpread({ columns: { cost, integer }, rows }: Milp): boolean {
  const isSpread = (values: Float64Array, from: number, to: number, limit = 0, columns?: Int32Array): boolean => {
    let [least, most] = [Infinity, 0];
    for (let k = from; k < to; k++) {
      const size = Math.abs(values[k]);
      if (size === 0 || !integer[columns ? columns[k] : k]) continue;
      if (size < least) least = size;
      if (size > most) most = size;
    }
    return most > WIDEST_SPREAD * least || (limit > 0 && most > LARGEST_OVERSHOOT * limit);
  };
  const wideRow = (_: number, row: number) =>
    isSpread(rows.value, rows.start[row], rows.start[row + 1], limitSize(rows, row), rows.column);
  return isSpread(cost, 0, cost.length) || rows.lower.some(wideRow);
}

/** Whether a presolved model's figures span too wide a range for an engine's verdict on it to be believed. */
export function isWide(milp: Milp): boolean {
  return milp.columns.lower.some((lower) => lower > MOST_STEPS) || fineColumns(milp).length > 0 || hasWideSpread(milp);
}
