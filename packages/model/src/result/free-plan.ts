import { cancelFee } from '../check/figures.js';
import type { Scenario } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import { levelsIn, type PlannedScenario } from '../planning/plan-scenario.js';
import { plannedStages } from '../planning/plan-horizon.js';
import { attainedOf, scoreOf } from '../planning/stages.js';
import { figuresToShow } from './plan-figures.js';
import type { FreePlan } from './types.js';

/** For each stage: how much better the free plan scores over the open horizons, as a share of what this plan attains. */
function gainsOver(planned: PlannedScenario, free: PlannedScenario): number[] {
  const totals: { gained: number; attained: number }[] = [];
  planned.horizons.forEach(({ horizon, plan }, position) => {
    if (horizon.periods[0].actuals) return;
    plannedStages(horizon, levelsIn(horizon, planned.goals)).forEach((stage, index) => {
      const total = (totals[index] ??= { gained: 0, attained: 0 });
      total.gained += scoreOf(stage, plan) - scoreOf(stage, free.horizons[position].plan);
      total.attained += attainedOf(stage, plan);
    });
  });
  return totals.map(({ gained, attained }) => (attained > 0 ? gained / attained : 0));
}

/** The plan that ignores the baseline, measured against the goals of the one that keeps to it. */
export function freePlanOf(scenario: Scenario, planned: PlannedScenario, free: PlannedScenario): FreePlan {
  const shown = figuresToShow(scenario, { ...free, goals: planned.goals }, 0, true);
  let fees = 0;
  for (const figures of free.horizons.flatMap(({ plan }) => plan.figures)) {
    for (const line of figures.period.bookings.keys()) fees += cancelFee(figures, line);
  }
  const { objective, totalSpend, totalReach, moneyMoved, changes, campaigns } = shown;
  return {
    objective,
    totalSpend,
    totalReach,
    moneyMoved: moneyMoved ?? 0,
    changedLines: changes.length,
    fees: toMoney(fees),
    gain: Math.max(0, ...gainsOver(planned, free)),
    campaigns: campaigns.map(({ campaign, value, attainment }) => ({ campaign, value, attainment })),
  };
}
