import type { Horizon, Scenario } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import { checkedPlan, keepingHolds, NOISE, type Candidate, type Found } from './candidate.js';
import { FEW_DECISIONS } from './cheapest-equal.js';
import { DecomposedOptimiser } from './decomposed-optimiser.js';
import { formulate } from './formulate.js';
import { outlineToDecompose } from './outline-problem.js';
import { plannedStages } from './plan-horizon.js';
import { PLAN_EFFORT } from './planned.js';
import { shareOfTime, type Run } from './run.js';
import { StageOptimiser } from './stage-optimiser.js';
import { attainedOf, costStage, MOVED, scoreOf, type Hold, type Levels, type Stage } from './stages.js';

/** The search for the least money moved may take this share of the time. The rest is for choosing among such plans. */
const MOVED_SHARE = 0.7;

export function hasBaseline({ periods }: Pick<Scenario, 'periods'>): boolean {
  return periods.some(({ baseline }) => baseline);
}

function optimiserWith(
  run: Run,
  horizon: Horizon,
  holds: Required<Hold>[],
  { near, brief }: { near?: Float64Array[]; brief?: boolean },
): StageOptimiser | DecomposedOptimiser {
  const outline = outlineToDecompose(horizon);
  const model = outline ?? formulate(horizon);
  const optimiser = outline
    ? new DecomposedOptimiser(run, model, near)
    : new StageOptimiser(run, model, brief && model.decisions > FEW_DECISIONS);
  for (const hold of holds) optimiser.holdWithin(hold);
  return optimiser;
}

/** Among the plans that keep these holds, the best and then the cheapest. In a large model very few tie, and none is proven. */
async function settleTies(
  run: Run,
  horizon: Horizon,
  stages: Stage[],
  holds: Required<Hold>[],
  plan: Candidate,
  deadline: number,
): Promise<Candidate> {
  const optimiser = optimiserWith(run, horizon, holds, { brief: true });
  const isMet = stages.every((stage) => scoreOf(stage, plan) === 0);
  const seeksCheapest = stages[0].kind !== 'cost' && (optimiser instanceof StageOptimiser || isMet);
  const all = seeksCheapest ? [...stages, costStage(horizon)] : stages;
  for (const [index, stage] of all.entries()) {
    if (index > 0) optimiser.hold(all[index - 1], plan);
    const found = await optimiser.minimise(stage, plan, shareOfTime(deadline, 1 / (all.length - index)));
    if ('best' in found) plan = found.best;
  }
  return plan;
}

async function moveLeast(
  run: Run,
  given: Horizon,
  levels: Levels,
  free: Found,
  earlier: Candidate | null,
  deadline: number,
): Promise<Found> {
  const horizon = { ...given, countsMoves: true };
  const { settings, periods } = horizon;
  const stages = plannedStages(horizon, levels);
  const holds = stages.map((stage) => ({
    stage,
    limit: scoreOf(stage, free.best) + NOISE * attainedOf(stage, free.best),
    within: settings.stay_within,
  }));
  const near = periods.map(({ baseline }) => baseline!);
  const [start] = [checkedPlan(horizon, near), earlier, free.best]
    .flatMap((plan) => keepingHolds(holds, plan) ?? [])
    .sort((a, b) => a.moved - b.moved);
  const show = (plan: Candidate) => run.report({ horizon: given, plan, levels, gap: free.gap });
  show(start);

  let least: Found = { status: 'optimal', best: start, gap: 0 };
  if (start.moved > 0) {
    const optimiser = optimiserWith(run, horizon, holds, { near });
    if (run.isWatched) optimiser.onBetter = show;
    const found = await optimiser.minimise(MOVED, start, shareOfTime(deadline, MOVED_SHARE));
    least = 'best' in found ? found : { status: 'feasible', best: start, gap: 1 };
  }
  const leastMoved = least.best.moved * (1 - Math.min(1, least.gap));
  // What is within the gap of the least counts as a tie.
  const limit = Math.max(least.best.moved, leastMoved * (1 + settings.gap));
  const canTie = limit > 0 || periods.some(({ cost }) => cost.includes(0));
  const tied = [...holds, { stage: MOVED, limit, within: 0 }];
  const best = canTie ? await settleTies(run, horizon, stages, tied, least.best, deadline) : least.best;
  return { ...free, status: least.status === 'optimal' ? free.status : 'feasible', best, leastMoved };
}

/**
 * The plan that moves the least money from the baseline, among those within `stay_within` of the free plan at each
 * stage. Its gap, and what its limits are worth, are the free plan's.
 */
export async function changeLeast(run: Run, horizon: Horizon, levels: Levels, free: Found): Promise<Found> {
  const message = `Changing as little as possible in ${describePeriods(horizon.periods)}`;
  const step = { horizon, aim: levels, follows: free.best, effort: PLAN_EFFORT, message };
  const found = await run.step(step, (deadline, earlier) => moveLeast(run, horizon, levels, free, earlier, deadline));
  return 'best' in found ? found : free;
}
