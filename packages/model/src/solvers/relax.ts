import { activitiesAt, byColumn, type ColumnMatrix } from '../milp/matrix.js';
import type { Milp, Relaxation } from '../milp/milp.js';
import { copyRanges, withBounds, withRowLimits } from '../milp/restrict.js';
import { relaxWithHighs } from './highs/index.js';
import { scale, unscaledRelaxation } from './scale.js';
import { Simplex } from './simplex/simplex.js';
import { openSwitches, shiftRange } from './switches.js';

export type Relaxed = Relaxation | 'infeasible' | 'failed';

export interface Guide {
  relaxed: Relaxed;
  /** Columns whose value is no guide to a whole one: switches, and the columns of a switch that is neither on nor off. */
  undecided: Uint8Array;
}

/**
 * The simplex method starts with every welcome column on its upper bound. One that has none is given a bound well past
 * what some row allows, which can never bind and so changes no dual.
 */
function withLooseUppers(milp: Milp): Milp {
  const { columns, rows } = milp;
  const open = (c: number): boolean => columns.upper[c] === Infinity && columns.cost[c] < 0;
  if (!columns.upper.includes(Infinity)) return milp;
  const upper = columns.upper.slice();
  for (let row = 0; row < rows.upper.length; row++) {
    const [from, to] = [rows.start[row], rows.start[row + 1]];
    let room = rows.upper[row];
    for (let k = from; k < to; k++) {
      const value = rows.value[k];
      if (value !== 0) room -= value * (value > 0 ? columns.lower : columns.upper)[rows.column[k]];
    }
    for (let k = from; k < to && room < Infinity; k++) {
      const [c, value] = [rows.column[k], rows.value[k]];
      if (value > 0 && open(c)) upper[c] = Math.min(upper[c], columns.lower[c] + 1 + (2 * Math.max(0, room)) / value);
    }
  }
  return withBounds(milp, { lower: columns.lower, upper });
}

async function solveRelaxation(milp: Milp, deadline: number, signal?: AbortSignal): Promise<Relaxed> {
  if (signal?.aborted || performance.now() >= deadline) return 'failed';
  const scaled = scale(withLooseUppers(milp));
  const simplex = new Simplex(scaled.milp, deadline);
  const status = simplex.solve();
  if (status === 'infeasible') return status;
  if (status !== 'optimal' && performance.now() >= deadline) return 'failed';
  const relaxed = status === 'optimal' ? simplex.relaxation() : await relaxWithHighs(scaled.milp, deadline, signal);
  return typeof relaxed === 'string' ? relaxed : unscaledRelaxation(scaled, milp.offset, relaxed);
}

/** Sets each switch to suit the other columns, off or on if it can. Returns false if no fraction would suit either. */
function setSwitches(
  milp: Milp,
  matrix: ColumnMatrix,
  switches: number[],
  values: Float64Array,
  undecided: Uint8Array,
): boolean {
  const { rows } = milp;
  const activities = activitiesAt(milp, values);
  let suited = true;
  for (const c of switches) {
    const [down, up] = shiftRange(milp, matrix, activities, c);
    const [least, most] = [values[c] + down, values[c] + up];
    const value = least <= 0 && most >= 0 ? 0 : Math.max(0, Math.min(1, most));
    const suits = value >= least && value <= most;
    suited &&= suits;
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      const row = matrix.row[k];
      activities[row] += (value - values[c]) * matrix.value[k];
      if (suits && Number.isInteger(value)) continue;
      for (let entry = rows.start[row]; entry < rows.start[row + 1]; entry++) undecided[rows.column[entry]] = 1;
    }
    values[c] = value;
  }
  return suited;
}

/**
 * The optimum with fractions allowed. It first tries without the switches' rows: they are many, they rarely change the
 * optimum, and they would hide the reduced costs of the columns that they tie.
 */
export async function relax(milp: Milp, deadline: number, signal?: AbortSignal): Promise<Guide> {
  const isSwitch = openSwitches(milp);
  if (!isSwitch.includes(1)) return { relaxed: await solveRelaxation(milp, deadline, signal), undecided: isSwitch };

  const matrix = byColumn(milp);
  const switches = Array.from(isSwitch.keys()).filter((c) => isSwitch[c]);
  const limits = copyRanges(milp.rows);
  for (const c of switches) {
    for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
      limits.lower[matrix.row[k]] = -Infinity;
      limits.upper[matrix.row[k]] = Infinity;
    }
  }
  let undecided = isSwitch.slice();
  let relaxed = await solveRelaxation(withRowLimits(milp, limits), deadline, signal);
  if (relaxed === 'infeasible') return { relaxed, undecided };
  if (relaxed !== 'failed' && setSwitches(milp, matrix, switches, relaxed.values, undecided))
    return { relaxed, undecided };

  undecided = isSwitch.slice();
  relaxed = await solveRelaxation(milp, deadline, signal);
  if (typeof relaxed !== 'string') setSwitches(milp, matrix, switches, relaxed.values.slice(), undecided);
  return { relaxed, undecided };
}
