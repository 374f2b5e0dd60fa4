import type { Formulation } from '../formulation/formulation.js';
import { costsOf } from '../formulation/spend.js';
import { insertionsOf, type Candidate } from './candidate.js';
import { DecomposedOptimiser } from './decomposed-optimiser.js';
import { outline } from './formulate.js';
import { Incumbent } from './incumbent.js';
import { columnsOfGoal } from './outline-problem.js';
import type { Run } from './run.js';
import { costStage, shortfallOf, type Aim, type Stage } from './stages.js';

/** Lines that could go are left alone if they cost less than this share of the plan. */
const TRIFLE = 1e-4;

/**
 * Looks for a plan that is as good and costs less. The targets that are met are bought as cheaply as they can be, and
 * what serves any other goal stays as it is.
 */
export async function findCheapestByDecomposition(
  run: Run,
  model: Formulation,
  stages: Stage[],
  plan: Candidate,
  deadline: number,
): Promise<{ best: Candidate; proven: boolean }> {
  if (stages[0].kind === 'cost') return { best: plan, proven: true };
  const aims = new Map(stages.flatMap(({ aims }) => aims).map((aim) => [aim.goal, aim]));
  // A computed goal is the most that is possible, so it leaves nothing to save.
  const hasTarget = ({ goal }: Aim) => stages[0].kind !== 'value' && model.horizon.goals[goal].target !== null;
  const met = [...aims.values()].filter((aim) => hasTarget(aim) && shortfallOf(aim, plan) === 0);
  const fixed = new Uint8Array(model.decisions);
  for (const aim of aims.values()) {
    if (!met.includes(aim)) for (const column of columnsOfGoal(model, aim.goal)) fixed[column] = 1;
  }
  const near = insertionsOf(plan);
  const point = model.decisionsOf(near);
  const rest = costsOf(model).reduce((sum, cost, column) => sum + (fixed[column] ? 0 : cost * point[column]), 0);
  if (rest <= TRIFLE * plan.spend) return { best: plan, proven: true };

  // Unless every goal is a target that is met, very few plans are exactly as good, and nothing is proven of them.
  const brief = met.length < aims.size;
  const incumbent = new Incumbent(costStage(model.horizon), model.horizon.settings.gap, plan, 0);
  if (!run.isPast(deadline)) {
    const optimiser = new DecomposedOptimiser(run, outline(model.horizon));
    optimiser.keepAsGood(stages, plan, met);
    await optimiser.search(incumbent, deadline, { near, fixed, firstPlan: brief });
  }
  const isLate = run.isPast(deadline) && !incumbent.isWithinGap();
  if (isLate) run.noteCutShort();
  return { best: incumbent.best!, proven: brief ? !isLate : incumbent.outcome.status === 'optimal' };
}
