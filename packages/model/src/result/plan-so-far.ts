import type { Scenario } from '../horizon/horizon.js';
import { WIDEST_GAP } from '../planning/candidate.js';
import { targetsOnly, type GoalLevels } from '../planning/goal-levels.js';
import { splitAtToday } from '../planning/plan-campaigns.js';
import type { PlannedScenario } from '../planning/planned.js';
import type { Report } from '../planning/run.js';

/** Whether a report is of every open period, as one of rolling planning's steps is not. */
export function isWhole({ periods }: Scenario, { horizon }: Report): boolean {
  return horizon.periods.length === periods.filter(({ actuals }) => !actuals).length;
}

function goalsOf({ periods, campaigns }: Scenario, { horizon, levels }: Report): GoalLevels[] {
  return periods.map((period) => {
    if (campaigns.length > 0) return { status: 'feasible', levels, gap: 0 };
    if (period.actuals) return targetsOnly(period);
    const first = (period.index - horizon.past.length) * period.productCount;
    return { status: 'feasible', levels: levels.slice(first, first + period.productCount), gap: 0 };
  });
}

/** A whole report, with the closed periods before it. */
export function plannedSoFar(scenario: Scenario, report: Report): PlannedScenario {
  const { horizon, plan, gap = WIDEST_GAP } = report;
  const { closed } = splitAtToday(scenario, 0);
  return {
    status: 'feasible',
    horizons: [...closed, { horizon, plan, gap: Math.min(gap, WIDEST_GAP) }],
    goals: goalsOf(scenario, report),
  };
}
