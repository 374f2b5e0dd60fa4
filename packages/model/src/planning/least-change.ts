import type { Horizon, Scenario } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import { checkedPlan, keepingHolds, NOISE, type Candidate, type Found } from './candidate.js';
import { FEW_DECISIONS } from './cheapest-equal.js';
import { moveLeastByDecomposition } from './decomposed-change.js';
import { suitsMilp } from './decomposed-optimiser.js';
import { formulate } from './formulate.js';
import { Incumbent } from './incumbent.js';
import { outlineToDecompose } from './outline-problem.js';
import { plannedStages } from './plan-horizon.js';
import { PLAN_EFFORT } from './planned.js';
import { shareOfTime, type Run } from './run.js';
import { StageOptimiser } from './stage-optimiser.js';
import { attainedOf, costStage, hasGoals, MOVED, scoreOf, shareMet, type Hold, type Levels } from './stages.js';

/** The search for the least money moved may take this share of the time. The rest is for choosing among such plans. */
const MOVED_SHARE = 0.7;

export function hasBaseline({ periods }: Pick<Scenario, 'periods'>): boolean {
  return periods.some(({ baseline }) => baseline);
}

/** What keeps a plan close enough to the best one, at each stage. */
export function holdsNear(horizon: Horizon, levels: Levels, best: Candidate): Required<Hold>[] {
  return plannedStages(horizon, levels).map((stage) => ({
    stage,
    limit: scoreOf(stage, best) + NOISE * attainedOf(stage, best),
    // Cross effects can leave a plan less than nothing, and no share of that can be given up.
    within: hasGoals(stage) && shareMet(stage, best) < 0 ? 0 : horizon.settings.stay_within,
  }));
}

function holding(optimiser: StageOptimiser, holds: Required<Hold>[]): StageOptimiser {
  for (const hold of holds) optimiser.holdWithin(hold);
  return optimiser;
}

/** Among the plans that keep these holds, the best and then the cheapest. Only a small model's choice is proven. */
async function settleTies(
  run: Run,
  horizon: Horizon,
  holds: Required<Hold>[],
  { best, bound, allowed }: Incumbent,
  deadline: number,
): Promise<Candidate> {
  let plan = best!;
  // What is within the gap of the least counts as a tie.
  const limit = Math.max(plan.moved, bound * (1 + allowed));
  if (limit === 0 && !horizon.periods.some(({ cost }) => cost.includes(0))) return plan;
  const model = formulate(horizon);
  const optimiser = new StageOptimiser(run, model, model.decisions > FEW_DECISIONS);
  holding(optimiser, [...holds, { stage: MOVED, limit, within: 0 }]);
  const stages = holds.map(({ stage }) => stage);
  if (stages[0].kind !== 'cost') stages.push(costStage(horizon));
  for (const [index, stage] of stages.entries()) {
    if (index > 0) optimiser.hold(stages[index - 1], plan);
    const found = await optimiser.minimise(stage, plan, shareOfTime(deadline, 1 / (stages.length - index)));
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
  const holds = holdsNear(horizon, levels, free.best);
  const show = (plan: Candidate) => run.report({ horizon: given, plan, levels, gap: free.gap });
  const incumbent = new Incumbent(MOVED, settings.gap, free.best, 0);
  const unchanged = checkedPlan(
    horizon,
    periods.map(({ baseline }) => baseline!),
  );
  for (const plan of [earlier, unchanged]) incumbent.offer(keepingHolds(holds, plan), 0);
  show(incumbent.best!);
  if (run.isWatched) incumbent.onBetter = show;

  const outline = run.isPast(deadline) ? null : outlineToDecompose(horizon);
  let best = incumbent.best!;
  if (outline) best = await moveLeastByDecomposition(run, outline, holds, free.best, incumbent, deadline);
  const isLeast = ({ moved, spend }: Candidate) =>
    incumbent.outcome.status === 'optimal' || moved - incumbent.bound <= settings.gap * spend;
  if (!run.isPast(deadline) && (!outline || (!isLeast(best) && suitsMilp(outline, incumbent)))) {
    const optimiser = holding(new StageOptimiser(run, formulate(horizon)), holds);
    optimiser.onBetter = incumbent.onBetter;
    const found = await optimiser.minimise(MOVED, best, shareOfTime(deadline, MOVED_SHARE));
    if ('best' in found) incumbent.offer(found.best, found.best.moved * (1 - found.gap));
    best = await settleTies(run, horizon, holds, incumbent, deadline);
  }
  const isProven = isLeast(best);
  if (!isProven && run.isPast(deadline)) run.noteCutShort();
  // Whether the free plan is the cheapest of its equals does not matter here.
  const isBestKnown = free.status === 'optimal' || free.gap <= settings.gap;
  return {
    ...free,
    status: isProven && isBestKnown ? 'optimal' : 'feasible',
    best,
    mightMoveLess: isProven ? 0 : best.moved - incumbent.bound,
  };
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
