import type { Milp } from '../milp/milp.js';
import { copyRanges, withBounds, withRowLimits } from '../milp/restrict.js';
import { solveMilp } from './solve.js';

/** Trials are rationed by the size of the model. When they run out, the conflict is true but may not be minimal. */
const ENTRIES_FOR_ALL_TRIALS = 3e7;
const [FEWEST_TRIALS, MOST_TRIALS] = [60, 1000];

export interface Conflict {
  rows: number[];
  /** The columns whose bounds take part. Any other may be given any value from 0 up, and the conflict remains. */
  columns: number[];
}

/** Drops every candidate that the conflict can do without, by halves, so that a few among many are found quickly. */
async function deletionFilter(
  candidates: number[],
  impose: (candidate: number, on: boolean) => void,
  conflicts: () => Promise<boolean>,
): Promise<number[]> {
  if (candidates.length === 0) return [];
  for (const candidate of candidates) impose(candidate, false);
  if (await conflicts()) return [];
  for (const candidate of candidates) impose(candidate, true);
  if (candidates.length === 1) return candidates;
  const half = candidates.length >> 1;
  const later = await deletionFilter(candidates.slice(half), impose, conflicts);
  return [...(await deletionFilter(candidates.slice(0, half), impose, conflicts)), ...later];
}

/** A small set of rows and bounds that no point satisfies, or null unless the model is proven infeasible in time. */
export async function findConflict(milp: Milp, deadline: number, signal?: AbortSignal): Promise<Conflict | null> {
  const { columns, rows } = milp;
  const count = columns.cost.length;
  const [bounds, limits] = [copyRanges(columns), copyRanges(rows)];
  const trial = withRowLimits(withBounds(milp, bounds), limits);
  trial.columns.cost = new Float64Array(count);
  let trials = Math.max(FEWEST_TRIALS, Math.min(MOST_TRIALS, ENTRIES_FOR_ALL_TRIALS / (count + rows.value.length + 1)));
  const conflicts = async (): Promise<boolean> =>
    trials-- > 0 &&
    !signal?.aborted &&
    performance.now() < deadline &&
    (await solveMilp(trial, { solver: 'auto', gap: 0, deadline, signal })).status === 'infeasible';

  // Trials with fractions allowed are quicker, and their conflicts easier to explain.
  trial.columns.integer = new Uint8Array(count);
  trial.rows.exact = new Uint8Array(rows.exact.length);
  if (!(await conflicts())) {
    trial.columns.integer = columns.integer;
    trial.rows.exact = rows.exact;
    if (!(await conflicts())) return null;
  }

  const imposeRow = (row: number, on: boolean): void => {
    limits.lower[row] = on ? rows.lower[row] : -Infinity;
    limits.upper[row] = on ? rows.upper[row] : Infinity;
  };
  const conflictRows = await deletionFilter(Array.from(rows.lower.keys()), imposeRow, conflicts);

  const imposeBounds = (c: number, on: boolean): void => {
    bounds.lower[c] = on ? columns.lower[c] : Math.min(0, columns.lower[c]);
    bounds.upper[c] = on ? columns.upper[c] : Infinity;
  };
  // Columns with the smallest part in the rows go last, where they are dropped first.
  const part = new Map<number, number>();
  for (const row of conflictRows) {
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      const c = rows.column[k];
      part.set(c, Math.max(part.get(c) ?? 0, Math.abs(rows.value[k] * columns.lower[c]) || 0));
    }
  }
  const candidates = Array.from(columns.cost.keys())
    .filter((c) => (part.has(c) || conflictRows.length === 0) && (columns.lower[c] > 0 || columns.upper[c] < Infinity))
    .sort((a, b) => (part.get(b) ?? 0) - (part.get(a) ?? 0));
  return {
    rows: conflictRows,
    columns: (await deletionFilter(candidates, imposeBounds, conflicts)).sort((a, b) => a - b),
  };
}
