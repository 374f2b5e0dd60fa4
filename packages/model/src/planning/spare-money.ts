import type { Formulation } from '../formulation/formulation.js';
import type { Horizon } from '../horizon/horizon.js';
import { insertionsOf, NOISE, WIDEST_GAP, type Candidate, type Found } from './candidate.js';
import { DecomposedOptimiser } from './decomposed-optimiser.js';
import { formulate, outline } from './formulate.js';
import { Incumbent } from './incumbent.js';
import { columnsOfGoal } from './outline-problem.js';
import type { Run } from './run.js';
import { StageOptimiser } from './stage-optimiser.js';
import { attainedOf, scoreOf, shortfallOf, type Aim, type Stage } from './stages.js';

/** Money is spare once this share of the budget is left. */
const SPARE = 1e-3;
/** The gap of the search that spends it. A plan that is proven this closely has nothing to gain. */
const FINE_GAP = 1e-4;
/** Meeting a goal can free money for another, so there may be a second search. */
const SEARCHES = 2;
const ROUNDS = 4;

/** One way to search a horizon. Neither step may return a worse plan than it was given. */
interface Search {
  spend(plan: Candidate): Promise<Candidate>;
  cheapest(plan: Candidate): Promise<{ best: Candidate; proven: boolean }>;
}

function wanting({ kind, aims }: Stage, plan: Candidate): Aim[] {
  return aims.filter((aim) => kind === 'value' || shortfallOf(aim, plan) > 0);
}

/** A short search for the goals that are missed. What serves only other goals stays as it is. */
export async function spendByDecomposition(
  run: Run,
  model: Formulation,
  stages: Stage[],
  plan: Candidate,
  deadline: number,
): Promise<Candidate> {
  const all = [...new Map(stages.flatMap(({ aims }) => aims).map((aim) => [aim.goal, aim])).values()];
  for (const stage of stages) {
    const aims = wanting(stage, plan);
    if (aims.length === 0) continue;
    const fixed = new Uint8Array(model.decisions);
    for (const { goal } of all) for (const column of columnsOfGoal(model, goal)) fixed[column] = 1;
    for (const { goal } of aims) for (const column of columnsOfGoal(model, goal)) fixed[column] = 0;
    const isAtRisk = (aim: Aim) =>
      stage.kind !== 'value' &&
      shortfallOf(aim, plan) === 0 &&
      [...columnsOfGoal(model, aim.goal)].some((column) => !fixed[column]);
    const optimiser = new DecomposedOptimiser(run, outline(model.horizon));
    optimiser.keepAsGood(stages, plan, all.filter(isAtRisk));
    const incumbent = new Incumbent({ ...stage, aims }, FINE_GAP, plan, 0);
    await optimiser.search(incumbent, deadline, { near: insertionsOf(plan), fixed, rounds: ROUNDS });
    plan = incumbent.best!;
  }
  return plan;
}

export async function spendByMilp(
  run: Run,
  horizon: Horizon,
  stages: Stage[],
  plan: Candidate,
  deadline: number,
): Promise<Candidate> {
  for (const stage of stages) {
    if (wanting(stage, plan).length === 0) continue;
    const model = formulate({ ...horizon, settings: { ...horizon.settings, gap: FINE_GAP } });
    const optimiser = new StageOptimiser(run, model, true);
    for (const other of stages) if (other !== stage) optimiser.hold(other, plan);
    const found = await optimiser.minimise(stage, plan, deadline);
    if ('best' in found) plan = found.best;
  }
  return plan;
}

/**
 * Takes out of a plan what does not help, and gives what is then left of the budget to the goals that it misses. The gap
 * alone would leave that money idle, however much there is, once those goals are a small enough part of the whole.
 */
export async function settleSpend(
  run: Run,
  stages: Stage[],
  found: Found,
  search: Search,
  deadline: number,
): Promise<Found> {
  let { best, proven } = await search.cheapest(found.best);
  const couldGain = (plan: Candidate) =>
    gapAfter(stages, found, plan) > FINE_GAP &&
    plan.cap - plan.spend > SPARE * plan.cap &&
    stages.some((stage) => wanting(stage, plan).length > 0);
  for (let count = 0; count < SEARCHES && couldGain(best); count++) {
    const before = best;
    const fuller = run.isPast(deadline) ? before : await search.spend(before);
    const isBetter = stages.some((stage) => scoreOf(stage, fuller) < scoreOf(stage, before));
    if (isBetter) ({ best } = await search.cheapest(fuller));
    if (run.isPast(deadline)) {
      run.noteCutShort();
      proven = false;
    }
    if (!isBetter) break;
  }
  return { status: proven ? found.status : 'feasible', best, gap: gapAfter(stages, found, best) };
}

/** The bound has not moved. With several stages, it is not known which of them the gap belongs to. */
function gapAfter(stages: Stage[], { best: before, gap }: Found, after: Candidate): number {
  const [stage] = stages;
  const gain = scoreOf(stage, before) - scoreOf(stage, after);
  if (stages.length > 1 || gain <= 0 || gap >= WIDEST_GAP || attainedOf(stage, before) === 0) return gap;
  const left = (gap * attainedOf(stage, before) - gain) / attainedOf(stage, after);
  return left < NOISE ? 0 : Math.min(gap, left);
}
