import type { ModelData, OptionValue } from 'highs';
import type { Milp, Relaxation } from '../../milp/milp.js';
import { scale, unscaledPoint, type Scaled } from '../scale.js';
import { Search } from '../search.js';
import { withCarries } from './carry.js';
import type { HighsAnswer } from './job.js';
import { runHighs } from './run.js';

/** HiGHS's tolerances are absolute, so larger numbers make them finer. */
const COST_SIZE = 2 ** 14;
const ROW_SIZE = 2 ** 10;

const PROBING_RULE = 2 ** 15;
/** Its presolve compares columns in pairs and does not look at the clock meanwhile. */
const MOST_COLUMNS_TO_PRESOLVE = 4000;
/** Its simplex method's time grows with the square of the columns, and its interior point method's does not. */
const MOST_COLUMNS_FOR_SIMPLEX = 2000;

function modelData({ columns, rows }: Milp, whole: boolean, offset: number): ModelData {
  const [numCols, numRows] = [columns.cost.length, rows.lower.length];
  const enlarged = (values: Float64Array): Float64Array => values.map((value) => value * ROW_SIZE);
  return {
    numCols,
    numRows,
    offset: offset * COST_SIZE,
    colCost: columns.cost.map((cost, c) => (columns.lower[c] === 0 && columns.upper[c] === 0 ? 0 : cost * COST_SIZE)),
    colLower: columns.lower,
    colUpper: columns.upper,
    rowLower: enlarged(rows.lower),
    rowUpper: enlarged(rows.upper),
    matrix: { format: 'csr', numRows, numCols, starts: rows.start, indices: rows.column, values: enlarged(rows.value) },
    integrality: whole ? Int32Array.from(columns.integer) : undefined,
  };
}

/** The optimum of a scaled model with fractions allowed, or why there is none. */
export async function relaxWithHighs(
  milp: Milp,
  deadline: number,
  signal?: AbortSignal,
): Promise<Relaxation | 'infeasible' | 'failed'> {
  const data = modelData(milp, false, 0);
  const many = milp.columns.cost.length > MOST_COLUMNS_FOR_SIMPLEX;
  let answer = await runHighs({ data, options: many ? { solver: 'ipm', presolve: 'off' } : {} }, deadline, { signal });
  // The interior point method only guesses that a model is infeasible.
  if (many && answer.status !== 'optimal' && answer.status !== 'outOfMemory' && performance.now() < deadline) {
    answer = await runHighs({ data, options: { solver: 'simplex', presolve: 'off' } }, deadline, { signal });
  }
  const { status, values, bound, duals } = answer;
  if (!values || !duals) return status === 'infeasible' ? status : 'failed';
  return {
    objective: bound / COST_SIZE,
    values,
    rowDuals: duals.rows.map((dual) => (dual * ROW_SIZE) / COST_SIZE),
    reducedCosts: duals.columns.map((dual) => dual / COST_SIZE),
  };
}

type Verdict = 'done' | 'unreliable' | 'unboundedOrInfeasible';

async function attempt(search: Search, scaled: Scaled, extra: Record<string, OptionValue>): Promise<Verdict> {
  const { gap, gapOrigin = 0, deadline, signal } = search.options;
  const { costUnit, columnUnit } = scaled;
  // HiGHS measures its gap from an objective of 0.
  const data = modelData(scaled.milp, true, (search.milp.offset - gapOrigin) / costUnit);
  const options: typeof extra = { mip_rel_gap: 0.998 * gap, mip_abs_gap: 0, small_matrix_value: 1e-12, ...extra };
  const start = search.best?.length === data.numCols ? search.best.map((value, c) => value / columnUnit[c]) : undefined;
  if (!search.best && search.objective < Infinity) {
    options.objective_bound = ((search.cutoff - gapOrigin) / costUnit) * COST_SIZE;
  }

  const boundOf = ({ bound }: HighsAnswer) => Math.min((bound / COST_SIZE) * costUnit + gapOrigin, search.objective);
  let sofar: HighsAnswer = { status: 'stopped', bound: -Infinity };
  const answer = await search.watching(
    () => ({ values: sofar.values && unscaledPoint(scaled, sofar.values), bound: boundOf(sofar) }),
    runHighs({ data, options, start }, deadline, { signal, onPoint: (found) => (sofar = found) }),
  );
  const { status, values } = answer;
  if (status === 'unboundedOrInfeasible') return status;
  if (status === 'infeasible') {
    if (start && options.presolve !== 'off') return 'unreliable';
    search.conclude(-Infinity);
    return 'done';
  }
  const holds = values !== undefined && search.offer(unscaledPoint(scaled, values));
  search.outOfMemory ||= status === 'outOfMemory';
  if (status === 'failed') return 'unreliable';
  const bound = boundOf(answer);
  if (holds && status === 'optimal') search.conclude(bound);
  else search.raise(bound);
  return status !== 'optimal' || holds ? 'done' : 'unreliable';
}

async function decideUnbounded(search: Search): Promise<void> {
  const { milp } = search;
  const cost = new Float64Array(milp.columns.cost.length);
  const anyPoint = new Search({ ...milp, columns: { ...milp.columns, cost } }, search.options);
  if (!search.best && milp.columns.cost.some((value) => value !== 0)) await searchWithHighs(anyPoint);
  if (search.best || anyPoint.best) search.unbounded = true;
  else if (!search.outOfTime) search.raise(Infinity);
}

/** Runs HiGHS on the search's whole model, for at most `mostNodes`. A point that holds only within its tolerances is never taken. */
export async function searchWithHighs(search: Search, mostNodes?: number): Promise<void> {
  const { milp } = search;
  const options: Record<string, OptionValue> = mostNodes ? { mip_max_nodes: mostNodes } : {};
  if (search.options.withoutProbing) options.presolve_rule_off = PROBING_RULE;
  if (search.options.solver === 'auto') {
    // Good points are known already, and these would only delay the proof.
    if (search.objective < Infinity) options.mip_heuristic_run_feasibility_jump = false;
    // A look at the root alone is for its cuts. These heuristics would take many times as long.
    if (mostNodes === 1)
      for (const name of ['rins', 'rens', 'root_reduced_cost']) options[`mip_heuristic_run_${name}`] = false;
    if (milp.columns.cost.length > MOST_COLUMNS_TO_PRESOLVE) options.presolve = 'off';
  }
  search.method = 'highs';
  let outcome = await attempt(search, scale(milp), options);
  if (outcome === 'unreliable' && !search.finished) {
    const careful = { ...options, presolve: 'off', mip_feasibility_tolerance: 1e-9 };
    outcome = await attempt(search, scale(withCarries(milp)), careful);
  }
  if (outcome === 'unboundedOrInfeasible') await decideUnbounded(search);
}
