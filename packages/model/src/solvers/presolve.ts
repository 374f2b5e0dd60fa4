import { commonDivisor } from '../milp/arrays.js';
import type { Milp } from '../milp/milp.js';
import {
  copyRanges,
  withBounds,
  withoutSettled,
  withRowLimits,
  type Ranges,
  type Restriction,
} from '../milp/restrict.js';
import { ROW_TOLERANCE } from './feasibility.js';

const MOST_PASSES = 8;
/** A row this short often falls idle by turning into bounds, which other rows can then use. */
const SHORT_ROW = 24;

/**
 * Tightens the bounds with one side of a row, `sign * row <= limit`. Returns `idle` if the side can never be broken
 * within the new bounds.
 */
function propagate(milp: Milp, row: number, sign: number, limit: number): 'infeasible' | 'idle' | 'tightened' | 'kept' {
  const { lower, upper, integer } = milp.columns;
  const { start, column, value, exact } = milp.rows;
  const end = start[row + 1];
  let least = 0;
  let size = Math.abs(limit);
  let unlimited = 0;
  for (let k = start[row]; k < end; k++) {
    const a = sign * value[k];
    const term = a === 0 ? 0 : a * (a > 0 ? lower[column[k]] : upper[column[k]]);
    if (term === -Infinity) unlimited++;
    else {
      least += term;
      size += Math.abs(term);
    }
  }
  if (unlimited > 1) return 'kept';
  const tolerance = !exact[row] ? 0.1 * ROW_TOLERANCE * size : size > Number.MAX_SAFE_INTEGER ? 1e-14 * size : 0;
  const room = limit - least;
  if (unlimited === 0 && room < -tolerance) return 'infeasible';

  let most = 0;
  let tightened = false;
  for (let k = start[row]; k < end; k++) {
    const a = sign * value[k];
    if (a === 0) continue;
    const c = column[k];
    const from = a > 0 ? lower[c] : upper[c];
    if (unlimited === 0 || !Number.isFinite(from)) {
      const base = unlimited === 0 ? from : 0;
      const step = integer[c]
        ? Math.floor((room + tolerance) / Math.abs(a))
        : (unlimited ? room : Math.max(0, room)) / Math.abs(a);
      // A bound that moved by rounding alone, from 0 to 1e-16, would become a minimum that only an insertion can meet.
      const reach = integer[c] ? step : step + tolerance / Math.abs(a);
      if (a > 0 ? base + reach < upper[c] : base - reach > lower[c]) {
        // A continuous column's bounds could creep for ever, so they never call for another pass.
        tightened ||= integer[c] === 1;
        if (a > 0) upper[c] = base + step;
        else lower[c] = base - step;
      }
    }
    most += a * (a > 0 ? upper[c] : lower[c]);
  }
  if (most <= limit + (exact[row] ? 0 : 0.1 * ROW_TOLERANCE * Math.abs(limit))) return 'idle';
  return tightened ? 'tightened' : 'kept';
}

/** Fixes each column that neither the objective nor any row would ever move off a bound. Returns whether it found any. */
function fixUnopposed({ columns: { cost, lower, upper }, rows }: Milp): boolean {
  const [wantedUp, wantedDown] = [1, 2];
  const wanted = new Uint8Array(cost.length);
  for (let r = 0; r < rows.lower.length; r++) {
    const [hasLower, hasUpper] = [rows.lower[r] > -Infinity, rows.upper[r] < Infinity];
    const ifPositive = (hasLower ? wantedUp : 0) | (hasUpper ? wantedDown : 0);
    const ifNegative = (hasLower ? wantedDown : 0) | (hasUpper ? wantedUp : 0);
    for (let k = rows.start[r], end = rows.start[r + 1]; k < end; k++) {
      wanted[rows.column[k]] |= rows.value[k] > 0 ? ifPositive : ifNegative;
    }
  }
  let found = false;
  for (let c = 0; c < cost.length; c++) {
    if (lower[c] === upper[c]) continue;
    if (cost[c] >= 0 && !(wanted[c] & wantedUp) && lower[c] > -Infinity) upper[c] = lower[c];
    else if (cost[c] <= 0 && !(wanted[c] & wantedDown) && upper[c] < Infinity) lower[c] = upper[c];
    else continue;
    found = true;
  }
  return found;
}

/** Divides each exact row by what its coefficients have in common, and rounds its limits inwards. */
function divideExactRows({ rows }: Milp): boolean {
  for (let r = 0; r < rows.lower.length; r++) {
    if (!rows.exact[r]) continue;
    const divisor = commonDivisor(rows.value, rows.start[r], rows.start[r + 1]) || 1;
    for (let k = rows.start[r]; k < rows.start[r + 1]; k++) rows.value[k] /= divisor;
    rows.lower[r] = Math.ceil(rows.lower[r] / divisor);
    rows.upper[r] = Math.floor(rows.upper[r] / divisor);
    if (rows.lower[r] > rows.upper[r]) return false;
  }
  return true;
}

function roundInwards({ lower, upper, integer }: Milp['columns']): void {
  for (let c = 0; c < lower.length; c++) {
    if (!integer[c]) continue;
    lower[c] = Math.ceil(lower[c]);
    upper[c] = Math.floor(upper[c]);
  }
}

function anyCrossed({ lower, upper }: Ranges): boolean {
  for (let c = 0; c < lower.length; c++) if (lower[c] > upper[c]) return true;
  return false;
}

/** The model within these bounds, less all that can be decided at a glance, or null if that shows it to be infeasible. */
export function presolve(original: Milp, bounds: Ranges = original.columns): Restriction | null {
  const milp = withRowLimits(withBounds(original, copyRanges(bounds)), copyRanges(original.rows));
  const { columns, rows } = milp;
  roundInwards(columns);
  for (let pass = 0, changed = true; changed && pass < MOST_PASSES; pass++) {
    changed = false;
    for (let r = 0; r < rows.lower.length; r++) {
      for (let sign = 1; sign >= -1; sign -= 2) {
        const limits = sign > 0 ? rows.upper : rows.lower;
        if (!Number.isFinite(limits[r])) continue;
        const outcome = propagate(milp, r, sign, sign * limits[r]);
        if (outcome === 'infeasible') return null;
        if (outcome === 'idle') limits[r] = sign * Infinity;
        changed ||= outcome !== 'kept' && (outcome !== 'idle' || rows.start[r + 1] - rows.start[r] <= SHORT_ROW);
      }
    }
    changed = fixUnopposed(milp) || changed;
  }
  if (anyCrossed(columns)) return null;
  const restriction = withoutSettled(milp);
  return divideExactRows(restriction.milp) ? restriction : null;
}
