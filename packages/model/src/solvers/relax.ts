import { activitiesAt, byColumn } from '../milp/matrix.js';
import type { Milp, Relaxation } from '../milp/milp.js';
import { copyLimits, withRowLimits } from '../milp/restrict.js';
import { relaxWithHighs } from './highs/index.js';
import { scale, unscaledRelaxation } from './scale.js';
import { Simplex } from './simplex/simplex.js';
import { canShift, findSwitches } from './switches.js';

const MOST_CONTESTED_SWITCHES = 50;

export type Relaxed = Relaxation | 'infeasible' | 'failed';

export async function relax(milp: Milp, deadline: number): Promise<Relaxed> {
  if (performance.now() >= deadline) return 'failed';
  const scaled = scale(milp);
  const simplex = new Simplex(scaled.milp, deadline);
  const status = simplex.solve();
  if (status === 'infeasible') return status;
  if (status !== 'optimal' && performance.now() >= deadline) return 'failed';
  const relaxed = status === 'optimal' ? simplex.relaxation() : await relaxWithHighs(scaled.milp, deadline);
  return typeof relaxed === 'string' ? relaxed : unscaledRelaxation(scaled, milp.offset, relaxed);
}

export interface Guide {
  relaxed: Relaxed;
  /** Columns whose value in the relaxation is no guide: switches, and those that no setting of their switch allows. */
  undecided: Uint8Array;
}

/**
 * A relaxation that leaves out the switches' rows, if few of them would object. They are many, they rarely raise the
 * bound, and they would hide the reduced costs of the columns that they tie.
 */
export async function relaxAsGuide(milp: Milp, deadline: number): Promise<Guide> {
  const matrix = byColumn(milp);
  const switches = findSwitches(milp, matrix);
  if (!switches.includes(1)) return { relaxed: await relax(milp, deadline), undecided: switches };
  const rowsOf = (c: number): Int32Array => matrix.row.subarray(matrix.start[c], matrix.start[c + 1]);
  const limits = copyLimits(milp.rows);
  for (let c = 0; c < switches.length; c++) {
    if (switches[c]) for (const row of rowsOf(c)) [limits.lower[row], limits.upper[row]] = [-Infinity, Infinity];
  }

  const contest = (relaxed: Relaxed): Guide & { contested: number } => {
    const undecided = switches.slice();
    let contested = 0;
    if (typeof relaxed === 'string') return { relaxed, undecided, contested };
    const { values } = relaxed;
    const activities = activitiesAt(milp, values);
    for (let c = 0; c < switches.length; c++) {
      if (!switches[c]) continue;
      const step = [-values[c], 1 - values[c]].find((by) => canShift(milp, matrix, activities, c, by));
      if (step === undefined) {
        contested++;
        for (const row of rowsOf(c)) {
          for (let k = milp.rows.start[row]; k < milp.rows.start[row + 1]; k++) undecided[milp.rows.column[k]] = 1;
        }
      } else {
        values[c] += step;
        for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) activities[matrix.row[k]] += step * matrix.value[k];
      }
    }
    return { relaxed, undecided, contested };
  };

  const guide = contest(await relax(withRowLimits(milp, limits), deadline));
  if (guide.relaxed !== 'failed' && guide.contested <= MOST_CONTESTED_SWITCHES) return guide;
  return contest(await relax(milp, deadline));
}
