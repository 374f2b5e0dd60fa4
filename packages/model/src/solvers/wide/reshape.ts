import { activitiesAt, objectiveAt } from '../../milp/matrix.js';
import type { Milp } from '../../milp/milp.js';
import type { Ranges, Restriction } from '../../milp/restrict.js';
import { presolve } from '../presolve.js';

/** The model with each column counted from its lower bound, so that what is left to decide is not lost beside the rest. */
function fromLowerBounds({ milp, expand, project }: Restriction): Restriction {
  const { columns, rows } = milp;
  const origin = columns.lower.map((lower) => (Number.isFinite(lower) ? lower : 0));
  const used = activitiesAt(milp, origin);
  const less = (values: Float64Array, amounts: Float64Array) => values.map((value, index) => value - amounts[index]);
  return {
    milp: {
      ...milp,
      offset: objectiveAt(milp, origin),
      columns: { ...columns, lower: less(columns.lower, origin), upper: less(columns.upper, origin) },
      rows: { ...rows, lower: less(rows.lower, used), upper: less(rows.upper, used) },
    },
    expand: (values) => expand(values.map((value, c) => value + origin[c])),
    project: (values) => less(project(values), origin),
  };
}

/** Where one step of a whole column meets a minimum by itself, its coefficient need be no larger than it takes. */
function clipCoefficients({ columns: { lower, upper, integer }, rows }: Milp): void {
  for (let row = 0; row < rows.lower.length; row++) {
    if (rows.upper[row] < Infinity) continue;
    let needed = rows.lower[row];
    for (let k = rows.start[row]; k < rows.start[row + 1]; k++) {
      if (rows.value[k] !== 0) needed -= rows.value[k] * (rows.value[k] > 0 ? lower : upper)[rows.column[k]];
    }
    for (let k = rows.start[row]; k < rows.start[row + 1] && needed > 0; k++) {
      if (integer[rows.column[k]] && lower[rows.column[k]] === 0) rows.value[k] = Math.min(rows.value[k], needed);
    }
  }
}

/** The model within these bounds, with the same whole points but the smallest numbers that can state it. */
export function withSmallNumbers(milp: Milp, bounds: Ranges): Restriction | null {
  const presolved = presolve(milp, bounds);
  const part = presolved && fromLowerBounds(presolved);
  if (part) clipCoefficients(part.milp);
  return part;
}

/** The model in which these columns need not be whole. Its optimum is a bound on the original's. */
export function withFractions(milp: Milp, fractional: number[]): Milp {
  const { columns, rows } = milp;
  const integer = columns.integer.slice();
  for (const c of fractional) integer[c] = 0;
  const allWhole = (row: number) => rows.column.subarray(rows.start[row], rows.start[row + 1]).every((c) => integer[c]);
  const exact = rows.exact.map((exact, row) => Number(exact && allWhole(row)));
  return { ...milp, columns: { ...columns, integer }, rows: { ...rows, exact } };
}
