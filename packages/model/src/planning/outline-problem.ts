import type { Formulation } from '../formulation/formulation.js';
import type { WeightedSums } from '../formulation/sum.js';
import { costsOf } from '../formulation/spend.js';
import type { Horizon } from '../horizon/horizon.js';
import type { Outline } from '../solvers/index.js';
import { outline } from './formulate.js';
import type { Stage } from './stages.js';

/** With no more lines than this, the MILP alone is quick, and proves more. */
const FEW_LINES = 120;

/** The horizon's outline, if the decomposition suits it better than the MILP. */
export function outlineToDecompose(horizon: Horizon): Formulation | null {
  const { settings, campaigns, periods } = horizon;
  const lines = periods.reduce((sum, { cost }) => sum + cost.length, 0);
  if (settings.solver !== 'auto' || campaigns.length === 0 || lines <= FEW_LINES) return null;
  const model = outline(horizon);
  return model.structures.some(({ kind }) => kind === 'stock' || kind === 'pooled' || kind === 'runs') ? model : null;
}

/** The decisions that a goal's value depends on. */
export function columnsOfGoal({ goals }: Formulation, goal: number): Set<number> {
  const columns = new Set<number>();
  for (const [sum] of goals[goal].ceiling) for (const column of sum.columns) columns.add(column);
  return columns;
}

/** An outline with a stage's objective, as the decomposition takes it. */
export function outlineProblem(model: Formulation, objective: WeightedSums, { kind, aims }: Stage): Outline {
  const { decisions, structures, insertions, horizon } = model;
  const stepOf = new Int32Array(decisions);
  insertions.forEach(({ first, lines }, step) => stepOf.fill(step, first[0], first[lines]));
  const origin = kind === 'shortfall' || kind === 'largest' ? aims.reduce((sum, { weight }) => sum + weight, 0) : 0;
  return {
    milp: model.milp(objective),
    structures,
    stepOf,
    steps: insertions.length,
    uses: costsOf(model),
    supply: horizon.cap,
    origin,
    worst: kind === 'cost' ? horizon.cap : origin,
  };
}

/** The same with the marked decisions held at a point. */
export function withFixed(problem: Outline, point: Float64Array, fixed: Uint8Array): Outline {
  const { milp } = problem;
  const [lower, upper] = [milp.columns.lower, milp.columns.upper].map((bounds) =>
    bounds.map((bound, column) => (fixed[column] ? point[column] : bound)),
  );
  return { ...problem, milp: { ...milp, columns: { ...milp.columns, lower, upper } } };
}
