import type { Horizon } from '../horizon/horizon.js';
import { insertionsOf, NOISE, type Candidate } from './candidate.js';
import { formulate } from './formulate.js';
import { shareOfTime, type Run } from './run.js';
import { StageOptimiser } from './stage-optimiser.js';
import { attainedOf, costStage, shortfallOf, type Aim, type Stage } from './stages.js';
import { dropUselessInsertions } from './useless-insertions.js';

/** In a model this small, plans often tie, and settling the tie by cost is quick. */
export const FEW_DECISIONS = 40;
/** The share of the budget which, left unspent, shows that money is not what holds the plan back. */
const SPARE = 0.002;

/** Whether the plan buys all of everything that helps and no goal is passed, so that nothing can be saved. */
function isSaturated({ model, objectives }: StageOptimiser, stages: Stage[], plan: Candidate): boolean {
  const aims = stages.flatMap((stage) => stage.aims);
  const passed = aims.some(({ goal, level }) => plan.values[goal] > level * (1 + NOISE));
  // Buying more may reach a tier that makes it all cheaper.
  if (model.horizon.soft || model.credits.length > 0 || (passed && stages[0].kind !== 'value')) return false;
  const { cost, lower, upper } = model.milp(objectives.linear(aims)).columns;
  const point = model.pointOf(insertionsOf(plan));
  return cost.every((each, column) => point[column] === (each < 0 ? upper[column] : lower[column]));
}

/** The aims with a target that the plan meets, or misses by so little that the gap let the solver stop short of it. */
function attainableTargets({ goals, settings }: Horizon, stages: Stage[], plan: Candidate): Aim[] {
  return stages.flatMap((stage) => {
    const allowance = settings.gap * attainedOf(stage, plan);
    const attainable = (aim: Aim) =>
      goals[aim.goal].target !== null && aim.weight * shortfallOf(aim, plan) <= allowance;
    return stage.kind === 'shortfall' ? stage.aims.filter(attainable) : [];
  });
}

/** Looks for a plan that is as good and costs less. Where money holds a large plan back, none can cost much less. */
export async function findCheapestEqual(
  run: Run,
  optimiser: StageOptimiser,
  stages: Stage[],
  plan: Candidate,
  deadline: number,
): Promise<{ best: Candidate; proven: boolean }> {
  const { model } = optimiser;
  const { horizon } = model;
  const aims = stages.flatMap(({ kind, aims }) => (kind === 'shortfall' ? aims : []));
  const attainable = new Set(attainableTargets(horizon, stages, plan));
  const missed = aims.filter((aim) => shortfallOf(aim, plan) > 0);
  const met = stages[0].kind !== 'value' && missed.every((aim) => attainable.has(aim));
  const few = model.decisions <= FEW_DECISIONS;
  const likely = met || few || plan.spend < plan.cap * (1 - SPARE);
  if (stages[0].kind === 'cost' || !likely || isSaturated(optimiser, stages, plan)) return { best: plan, proven: true };

  // Unless targets are met, very few plans are exactly as good, and proving which is cheapest can take for ever.
  const brief = !few && !(met && attainable.size > 0);
  const cheapest = (toMeet: Aim[], end: number) => {
    const held = new StageOptimiser(run, formulate(horizon), brief);
    for (const stage of stages) held.hold(stage, plan);
    for (const aim of toMeet) held.meet(aim);
    return held.minimise(costStage(horizon), toMeet.length > 0 ? null : plan, end);
  };
  const meetFirst = missed.some((aim) => attainable.has(aim));
  let found = meetFirst ? await cheapest([...attainable], shareOfTime(deadline, 0.5)) : null;
  if (!found || !('best' in found)) found = await cheapest([], deadline);
  const best = 'best' in found && found.best !== plan ? dropUselessInsertions(model, stages, found.best) : plan;
  return { best, proven: brief || found.status === 'optimal' };
}
