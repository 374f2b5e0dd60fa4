import type { Model, ModelData, OptionValue } from 'highs';
import type { Milp, Relaxation } from '../../milp/milp.js';
import { scale, unscaledPoint, type Scaled } from '../scale.js';
import { Search } from '../search.js';
import { withCarries } from './carry.js';
import { withHighs } from './runtime.js';

/** HiGHS's tolerances are absolute, so larger numbers make them finer. */
const COST_SIZE = 2 ** 14;
const ROW_SIZE = 2 ** 10;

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

function limitTime(model: Model, deadline: number): void {
  if (deadline === Infinity) return;
  model.options.set('time_limit', model.getRunTime() + Math.max(1e-3, (deadline - performance.now()) / 1000));
}

/** The optimum of a scaled model with fractions allowed, or why there is none. */
export function relaxWithHighs(milp: Milp, deadline: number): Promise<Relaxation | 'infeasible' | 'failed'> {
  return withHighs(modelData(milp, false, 0), (model, { constants }) => {
    const run = (options: Record<string, OptionValue>): number => {
      model.options.set(options);
      limitTime(model, deadline);
      model.raw.run();
      return model.getModelStatus();
    };
    const wide = milp.columns.cost.length > MOST_COLUMNS_FOR_SIMPLEX;
    let modelStatus = run(wide ? { solver: 'ipm', presolve: 'off' } : {});
    // The interior point method only guesses that a model is infeasible.
    if (wide && modelStatus !== constants.modelStatus.optimal && performance.now() < deadline) {
      modelStatus = run({ solver: 'simplex' });
    }
    if (modelStatus === constants.modelStatus.infeasible) return 'infeasible';
    if (modelStatus !== constants.modelStatus.optimal) return 'failed';
    const { colValue, rowDual, colDual } = model.getSolution();
    return {
      objective: model.getObjectiveValue() / COST_SIZE,
      values: colValue,
      rowDuals: rowDual.map((dual) => (dual * ROW_SIZE) / COST_SIZE),
      reducedCosts: colDual.map((dual) => dual / COST_SIZE),
    };
  });
}

type Verdict = 'done' | 'unreliable' | 'unboundedOrInfeasible';

function attempt(search: Search, scaled: Scaled, options: Record<string, OptionValue>): Promise<Verdict> {
  const { gap, gapOrigin = 0, deadline } = search.options;
  const { costUnit, columnUnit } = scaled;
  // HiGHS measures its gap from an objective of 0.
  const data = modelData(scaled.milp, true, (search.milp.offset - gapOrigin) / costUnit);
  const original = (objective: number): number => (objective / COST_SIZE) * costUnit + gapOrigin;

  return withHighs(data, (model, { constants }) => {
    const statuses = constants.modelStatus;
    model.options.set({ mip_rel_gap: 0.998 * gap, mip_abs_gap: 0, small_matrix_value: 1e-12, ...options });
    if (search.best?.length === data.numCols) {
      model.setSolution({ colValue: search.best.map((value, c) => value / columnUnit[c]) });
    } else if (!search.best && search.objective < Infinity) {
      model.options.set('objective_bound', ((search.cutoff - gapOrigin) / costUnit) * COST_SIZE);
    }
    limitTime(model, deadline);
    // The raw call reports a numerical failure as a status, where the other would throw.
    model.raw.run();
    const status = model.getModelStatus();
    if (status === statuses.unbounded || status === statuses.unboundedOrInfeasible) return 'unboundedOrInfeasible';
    if (status === statuses.infeasible || status === statuses.objectiveBound) {
      if (search.best && search.best.length === data.numCols && options.presolve !== 'off') return 'unreliable';
      search.conclude(-Infinity);
      return 'done';
    }
    const stopped = status === statuses.timeLimit || status === statuses.solutionLimit;
    if (!stopped && status !== statuses.optimal) return 'unreliable';

    const whole = scaled.milp.columns.integer.includes(1);
    const found = model.info.get('primal_solution_status') === constants.solutionStatus.feasible;
    const holds = found && search.offer(unscaledPoint(scaled, model.getSolution().colValue));
    if (whole || !stopped) {
      const bound = original(whole ? Number(model.info.get('mip_dual_bound')) : model.getObjectiveValue());
      if (holds && !stopped) search.conclude(Math.min(bound, search.objective));
      else search.raise(Math.min(bound, search.objective));
    }
    return stopped || holds ? 'done' : 'unreliable';
  });
}

async function decideUnbounded(search: Search): Promise<void> {
  const { milp } = search;
  const cost = new Float64Array(milp.columns.cost.length);
  const anyPoint = new Search({ ...milp, columns: { ...milp.columns, cost } }, search.options);
  if (!search.best && milp.columns.cost.some((value) => value !== 0)) await searchWithHighs(anyPoint);
  if (search.best || anyPoint.best) search.unbounded = true;
  else if (performance.now() < search.options.deadline) search.raise(Infinity);
}

/** Runs HiGHS on the search's whole model, for at most `mostNodes`. A point that holds only within its tolerances is never taken. */
export async function searchWithHighs(search: Search, mostNodes?: number): Promise<void> {
  const { milp } = search;
  const options: Record<string, OptionValue> = mostNodes ? { mip_max_nodes: mostNodes } : {};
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
