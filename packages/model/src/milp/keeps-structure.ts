import type { Linear, Lot, Runs } from './structure.js';

/** The share by which a step's measure may miss its limit, which is rounding. */
const TOLERANCE = 1e-9;

export function linearAt({ columns, values, constant }: Linear, point: Float64Array): number {
  let total = constant;
  for (let term = 0; term < columns.length; term++) total += values[term] * point[columns[term]];
  return total;
}

function totalOf(columns: ArrayLike<number>, point: Float64Array): number {
  let total = 0;
  for (let term = 0; term < columns.length; term++) total += point[columns[term]];
  return total;
}

function keepsRuns(runs: Runs, point: Float64Array): boolean {
  const { steps, minOn, maxOn, minRun, maxRun, minGap, maxGap } = runs;
  let { on, length, followsRun } = runs.before;
  for (const { columns, measure } of steps) {
    if (totalOf(columns, point) > 0 !== on) {
      if (on ? length < minRun : followsRun && length < minGap) return false;
      [on, length, followsRun] = [!on, 0, true];
    }
    if (++length > (on ? maxRun : maxGap)) return false;
    const amount = on ? linearAt(measure, point) : 0;
    if (on && (amount < minOn * (1 - TOLERANCE) || amount > maxOn * (1 + TOLERANCE))) return false;
  }
  return !on || length >= minRun;
}

/** Whether a point keeps to the limits of runs or of a lot. */
export function keepsStructure(structure: Runs | Lot, point: Float64Array): boolean {
  if (structure.kind === 'runs') return keepsRuns(structure, point);
  const total = totalOf(structure.columns, point);
  return total === 0 || total >= structure.least;
}
