import type { Milp } from '../../milp/milp.js';

const MOST_TRIALS = 2e6;
/** How many columns beside the lightest may move to make a row come out even. */
const MOST_MOVERS = 4;

interface Term {
  column: number;
  value: number;
}

/**
 * Whole values near `point` that meet one equality. The lightest column takes up the remainder, so the others are moved,
 * ever further, until that remainder is a whole number of its steps.
 */
function meetEquality({ columns: { lower, upper }, rows }: Milp, row: number, point: Float64Array): boolean {
  const terms: Term[] = [];
  for (let k = rows.start[row]; k < rows.start[row + 1]; k++)
    terms.push({ column: rows.column[k], value: rows.value[k] });
  const isInside = ({ column }: Term) => point[column] > lower[column] && point[column] < upper[column];
  const [lightest, ...others] = terms.sort((a, b) => Math.abs(a.value) - Math.abs(b.value));
  // Columns that are equally heavy add no new remainders, and those off their bounds cost least to move.
  const distinct = new Map(
    others.toSorted((a, b) => Number(isInside(a)) - Number(isInside(b))).map((term) => [term.value, term]),
  );
  distinct.delete(lightest.value);
  const movers = [...distinct.values()].sort((a, b) => Number(isInside(b)) - Number(isInside(a))).slice(0, MOST_MOVERS);
  let trials = 0;

  const search = (remainder: number, depth: number, reach: number): boolean => {
    if (depth === movers.length) {
      trials++;
      const to = point[lightest.column] + remainder / lightest.value;
      const fits = remainder % lightest.value === 0 && to >= lower[lightest.column] && to <= upper[lightest.column];
      if (fits) point[lightest.column] = to;
      return fits;
    }
    const { column, value } = movers[depth];
    const most = Math.min(reach, upper[column] - point[column]);
    for (let step = Math.max(-reach, lower[column] - point[column]); step <= most && trials < MOST_TRIALS; step++) {
      if (!search(remainder - step * value, depth + 1, reach)) continue;
      point[column] += step;
      return true;
    }
    return false;
  };
  const remainder = terms.reduce((rest, { column, value }) => rest - value * point[column], rows.upper[row]);
  for (let reach = 1; reach < MOST_TRIALS && trials < MOST_TRIALS; reach *= 2)
    if (search(remainder, 0, reach)) return true;
  return false;
}

/**
 * The model with the columns of its exact equalities fixed at whole values near `point` that meet them. Null if it has
 * none, or if none were found. Branching can take for ever to hit such a row to the unit.
 */
export function withEqualitiesMet(milp: Milp, point: Float64Array): Milp | null {
  const { rows } = milp;
  const equalities = [...rows.exact.keys()].filter(
    (row) => rows.exact[row] && rows.lower[row] === rows.upper[row] && rows.start[row] < rows.start[row + 1],
  );
  const columns = { ...milp.columns, lower: milp.columns.lower.slice(), upper: milp.columns.upper.slice() };
  const whole = point.map(Math.round);
  for (const row of equalities) {
    if (!meetEquality({ ...milp, columns }, row, whole)) return null;
    for (const c of rows.column.subarray(rows.start[row], rows.start[row + 1]))
      columns.lower[c] = columns.upper[c] = whole[c];
  }
  return equalities.length > 0 ? { ...milp, columns } : null;
}
