import { setsGoals } from '../planning/stages.js';
import type { Horizon } from '../planning/plan-scenario.js';
import { plannedStages } from '../planning/plan-horizon.js';
import { shareOfTime, type Run } from '../planning/run.js';
import type { Report } from '../result/periods.js';
import type { Plan } from '../result/types.js';
import { describeProduct } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import type { Warning } from '../tables/index.js';
import { formatNumber } from '../words.js';
import { listCostlyLimits, type Easing } from './costly-limits.js';
import { explainMargins } from './margins.js';
import { TOO_WIDE } from './no-plan.js';
import { explainUnspent } from './unspent.js';

/** Explanations may run this long past the time limit, rather than be left out of a plan that used it all. */
const GRACE_MS = 250;

function droppedProducts(period: Period, goals: (number | null)[]): Warning[] {
  return period.shownProducts.flatMap((product) => {
    const goal = goals[product];
    if (goal === null || goal > 0 || !setsGoals(period)) return [];
    const message = `The goal of ${describeProduct(period, product)} is ${formatNumber(goal)}, so it drops out of the objective.`;
    return [{ table: 'goals', message }];
  });
}

/** Fills in each open period's marginal reach, and returns what else the planner should know about the plan. */
export async function explainPlan(
  { deadline, cutShort }: Run,
  horizon: Horizon,
  report: Report,
): Promise<Pick<Plan, 'warnings' | 'costlyLimits'>> {
  const open = horizon.settled.filter(({ task }) => !task.periods[0].actuals);
  const end = Math.max(deadline, performance.now() + GRACE_MS);
  const warnings: Warning[] = [];
  const easings: Easing[] = [];
  for (const [index, settled] of open.entries()) {
    const { periods } = settled.task;
    const goals = periods.map(({ index }) => horizon.goals[index].goals);
    const stages = plannedStages(settled.task, goals);
    warnings.push(...periods.flatMap((period, offset) => droppedProducts(period, goals[offset])));
    warnings.push(...explainUnspent(settled, stages));
    if (performance.now() > end) continue;
    const margins = await explainMargins(settled, stages, shareOfTime(end, 1 / (open.length - index)));
    for (const { index } of periods) report.periods[index].marginalReach = margins.marginalReach;
    easings.push(...margins.easings);
  }
  if (horizon.status === 'feasible') {
    const gap = Math.max(...horizon.settled.map(({ gap }) => gap));
    const distance =
      gap > 0 ? `may be up to ${formatNumber(gap * 100)}% short of the best` : 'may not be the cheapest of its kind';
    const message = cutShort
      ? `Time ran out, so the plan ${distance}. Raise time_limit to improve it.`
      : `The plan ${distance}. ${TOO_WIDE}`;
    warnings.push({ table: 'settings', message });
  }
  const inMoney = open[0]?.task.meetTargets ?? false;
  const noise = 1e-9 * Math.abs(inMoney ? report.totalSpend : report.totalReach);
  return { warnings, costlyLimits: listCostlyLimits(easings, inMoney, noise) };
}
