import { leastSpend } from '../formulation/spend.js';
import type { Horizon } from '../horizon/horizon.js';
import { beforeCredits } from '../horizon/pots.js';
import { checkedPlan, compare, insertionsOf, type Candidate, type Optimised } from './candidate.js';
import { findCheapestEqual } from './cheapest-equal.js';
import { formulate } from './formulate.js';
import { outlineToDecompose } from './outline-problem.js';
import { planByDecomposition, type Starts } from './plan-decomposed.js';
import { shareOfTime, type Run } from './run.js';
import { settleSpend, spendByMilp } from './spare-money.js';
import { StageOptimiser } from './stage-optimiser.js';
import { COST, costStage, stagesOf, type Levels, type Stage } from './stages.js';
import { dropUselessInsertions } from './useless-insertions.js';

/** A reach weight of 0 everywhere would make every plan within the budget as good as any other: take the best of them. */
export function plannedStages(horizon: Horizon, levels: Levels): Stage[] {
  const { settings, goalGroups } = horizon;
  const indifferent = goalGroups.every(({ reachWeight }) => reachWeight === 0);
  const groups = indifferent ? goalGroups.map((group) => ({ ...group, reachWeight: 1 })) : goalGroups;
  return stagesOf({ settings, goalGroups: groups }, levels).map((stage) =>
    stage === COST ? costStage(horizon) : stage,
  );
}

export function cannotAfford(horizon: Horizon): boolean {
  return horizon.periods.reduce((sum, period) => sum + leastSpend(period), 0) > beforeCredits(horizon);
}

/** Reports a plan unless a better one has been reported already. */
function reporter(run: Run, horizon: Horizon, levels: Levels, stages: Stage[]) {
  let shown: Candidate | undefined;
  return (plan: Candidate, gap?: number): void => {
    if (shown && compare(stages, plan, shown) > 0) return;
    shown = plan;
    run.report({ horizon, plan, levels, gap });
  };
}

/** The best plan for a horizon, which is never worse than any of `starts` that keeps its limits. */
export async function planHorizon(
  run: Run,
  horizon: Horizon,
  levels: Levels,
  starts: (Pick<Candidate, 'figures'> | null)[],
  deadline: number,
  near?: Starts['near'],
): Promise<Optimised> {
  if (cannotAfford(horizon)) return { status: 'infeasible' };
  const stages = plannedStages(horizon, levels);
  const allowed = starts.flatMap((start) => (start && checkedPlan(horizon, insertionsOf(start))) ?? []);
  let best = allowed.sort((a, b) => compare(stages, a, b)).at(0) ?? null;
  const show = reporter(run, horizon, levels, stages);
  if (best) show(best);
  if (horizon.soft) {
    // No plan exists unless one fits the budget, and that one is a good place to start.
    const capped = new StageOptimiser(run, formulate({ ...horizon, soft: false }));
    const within = await capped.minimise(stages[0], null, shareOfTime(deadline, 0.3));
    if (!('best' in within)) return within;
    if (!best || compare(stages, within.best, best) < 0) best = within.best;
  }

  if (best && horizon.campaigns.length > 0 && run.isPast(run.deadline)) return run.outOfTimeWith(best);
  const outline = outlineToDecompose(horizon);
  if (outline) return planByDecomposition(run, outline, stages, { best, near }, show, deadline);
  const optimiser = new StageOptimiser(run, formulate(horizon));
  let [gap, proven] = [0, true];
  for (const [index, stage] of stages.entries()) {
    if (index > 0) optimiser.hold(stages[index - 1], best!);
    const isLast = index === stages.length - 1;
    if (run.isWatched) optimiser.onBetter = (plan, own) => show(plan, isLast ? Math.max(gap, own) : undefined);
    const found = await optimiser.minimise(stage, best, shareOfTime(deadline, 1 / (stages.length - index + 0.1)));
    if (!('best' in found)) return found;
    [best, gap] = [found.best, Math.max(gap, found.gap)];
    proven &&= found.status === 'optimal';
  }

  const search = {
    spend: (plan: Candidate) => spendByMilp(run, horizon, stages, plan, deadline),
    cheapest: (plan: Candidate) =>
      findCheapestEqual(run, optimiser, stages, dropUselessInsertions(optimiser.model, stages, plan), deadline),
  };
  return settleSpend(run, stages, { status: proven ? 'optimal' : 'feasible', best: best!, gap }, search, deadline);
}
