import { figuresOfAll } from '../check/figures.js';
import type { Formulation } from '../formulation/formulation.js';
import { costsOf } from '../formulation/spend.js';
import type { Horizon } from '../horizon/horizon.js';
import { valueOf, type Candidate } from './candidate.js';
import { DecomposedOptimiser } from './decomposed-optimiser.js';
import { goalsToSolve, targetsOnly } from './goal-levels.js';
import { Incumbent } from './incumbent.js';
import { columnsOfGoal, outlineToDecompose } from './outline-problem.js';
import type { Run } from './run.js';
import { stagesOf, type Stage } from './stages.js';

/** A guessed level and its weight are both raised this many times, so that a low guess is never taken as met. */
const BEYOND_REACH = 20;
/** The best use of the money gets about this many times what an even spread does. */
const BETTER_THAN_EVEN = 1.3;

/** What a goal would get if all the money were spread evenly over the lines that serve it. */
function valueOfEvenSpread(model: Formulation, costs: Float64Array, goal: number): number {
  const { periods, past, goals, cap } = model.horizon;
  const { upper } = model.milp([]).columns;
  const columns = columnsOfGoal(model, goal);
  const point = new Float64Array(model.decisions);
  for (const column of columns) {
    const affordable = Math.ceil(cap / columns.size / costs[column]);
    point[column] = Math.min(upper[column], Number.isFinite(affordable) ? affordable : 1);
  }
  const insertions = model.insertions.map((own) => own.read(point));
  return valueOf(goals[goal], past.concat(figuresOfAll(periods, insertions, past)));
}

/**
 * A checked plan for guessed goals, where the real ones take a while to set. It is shown at once, is what a search that
 * is stopped early keeps, and is where the real plan's search starts.
 */
export async function firstPlan(run: Run, horizon: Horizon): Promise<Candidate | null> {
  const unknown = goalsToSolve(horizon);
  const model = unknown.length > 0 ? outlineToDecompose(horizon) : null;
  if (!model) return null;
  const { levels } = targetsOnly(horizon);
  const costs = costsOf(model);
  const guessed = levels.map((level, goal) =>
    unknown.includes(goal) ? BEYOND_REACH * BETTER_THAN_EVEN * valueOfEvenSpread(model, costs, goal) : level,
  );
  const [{ aims }] = stagesOf({ ...horizon, settings: { ...horizon.settings, objective: 'goals' } }, guessed);
  const raised = aims.map((aim) => (unknown.includes(aim.goal) ? { ...aim, weight: BEYOND_REACH * aim.weight } : aim));
  const stage: Stage = { kind: 'shortfall', aims: raised, overspend: 0 };
  const incumbent = new Incumbent(stage, 0, null, 0);
  await new DecomposedOptimiser(run, model).search(incumbent, run.deadline, { firstPlan: true });
  if (incumbent.best) run.report({ horizon, plan: incumbent.best, levels });
  return incumbent.best;
}
