import { overusedCurves } from '../features/reach-curves/overuse.js';
import { setsGoals } from '../horizon/goals.js';
import type { Horizon } from '../horizon/horizon.js';
import type { Period } from '../horizon/period.js';
import { WIDEST_GAP } from '../planning/candidate.js';
import { plannedStages } from '../planning/plan-horizon.js';
import { levelsIn, type PlannedScenario } from '../planning/plan-scenario.js';
import { shareOfTime, type Run } from '../planning/run.js';
import type { Levels } from '../planning/stages.js';
import type { Plan, PlanFigures } from '../result/types.js';
import type { Warning } from '../tables/index.js';
import { formatNumber } from '../words.js';
import { listCostlyLimits, type Easing } from './costly-limits.js';
import { explainMargins, gainUnitOf } from './margins.js';
import { explainUnspent } from './unspent.js';

/** Explanations may run this long past the time limit, rather than be left out of a plan that used it all. */
const GRACE_MS = 250;
/** A limit that costs less than this share of the campaigns' results is not worth a line. */
const LEAST_SHARE = 1e-4;

function droppedCampaigns({ campaigns, settings }: Horizon, levels: Levels): Warning[] {
  return campaigns.flatMap(({ name, where }, goal) => {
    const level = levels[goal];
    if (level === null || level > 0 || !setsGoals(settings)) return [];
    const message = `The goal of ${name} is ${formatNumber(level)}, so it drops out of the objective.`;
    return [{ table: 'campaigns', ...where('target'), message }];
  });
}

function droppedGoals(period: Period, levels: Levels): Warning[] {
  return period.shownProducts.flatMap((product) => {
    const level = levels[product];
    if (level === null || level > 0 || !setsGoals(period.settings)) return [];
    const message = `The goal of ${period.goals[product].name} is ${formatNumber(level)}, so it drops out of the objective.`;
    return [{ table: 'goals', message }];
  });
}

/** Fills in each open period's marginal reach, and returns what else the planner should know about the plan. */
export async function explainPlan(
  { deadline }: Run,
  { horizons, goals, free }: PlannedScenario,
  shown: PlanFigures,
): Promise<Pick<Plan, 'warnings' | 'costlyLimits'>> {
  const open = horizons.filter(({ horizon }) => !horizon.periods[0].actuals);
  const end = Math.max(deadline, performance.now() + GRACE_MS);
  const warnings: Warning[] = [];
  const easings: Easing[] = [];
  for (const [index, planned] of open.entries()) {
    const { periods } = planned.horizon;
    const stages = plannedStages(planned.horizon, levelsIn(planned.horizon, goals));
    if (planned.horizon.campaigns.length > 0) warnings.push(...droppedCampaigns(planned.horizon, goals[0].levels));
    else warnings.push(...periods.flatMap((period) => droppedGoals(period, goals[period.index].levels)));
    // A plan of least change stops short by choice, so only the free one shows what money and limits are worth.
    const best = (planned.horizon.joint && free?.horizons.at(-1)) || planned;
    warnings.push(...explainUnspent(planned, stages, best.plan));
    if (
      performance.now() > end ||
      (planned.gap >= WIDEST_GAP && planned.horizon.campaigns.length > 0 && !planned.priced)
    )
      continue;
    const margins = await explainMargins(best, stages, shareOfTime(end, 1 / (open.length - index)));
    for (const { index } of periods) shown.periods[index].marginalReach = margins.marginalReach;
    easings.push(...margins.easings);
  }
  const figures = horizons.flatMap(({ plan }) => plan.figures);
  const measured = [...horizons.at(-1)!.horizon.campaigns, ...figures.flatMap(({ period }) => period.goals)];
  warnings.push(...overusedCurves(measured, figures));
  const unit = open.length > 0 ? gainUnitOf(open[0].horizon) : 'reach';
  const noise =
    unit === 'share' ? LEAST_SHARE : 1e-9 * Math.abs(unit === 'money' ? shown.totalSpend : shown.totalReach);
  return { warnings, costlyLimits: listCostlyLimits(easings, unit, noise) };
}
