import { totalSpend } from '../check/figures.js';
import { MEASURES } from '../features/index.js';
import type { Figures, Scenario } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { BudgetChange } from '../options.js';
import { movablePots } from '../planning/budget-change.js';
import { valueOf } from '../planning/candidate.js';
import { groupOfCampaigns, ownBudget, totalBudgetOf } from '../planning/ledger.js';
import type { PlannedHorizon, PlannedScenario } from '../planning/planned.js';
import { scoreOf, stagesOf, type Levels } from '../planning/stages.js';
import { campaignResults } from './campaigns.js';
import { againstBaseline } from './changes.js';
import { dealResults } from './deals.js';
import { gapOfPlan, objectiveOfPlan } from './gap.js';
import { adjustmentsOf, creditLines, lineOf } from './lines.js';
import { periodResult, type Standing } from './periods.js';
import { potResults } from './pots.js';
import type { CampaignResult, PlanFigures } from './types.js';

type Planned = Omit<PlannedScenario, 'status'>;

/** How a plan stands against its goals. */
interface Outcome {
  campaigns: CampaignResult[];
  standingOf(planned: PlannedHorizon, figures: Figures): Standing;
}

/** In joint planning only the total is charged for overspend, and every period bears it. */
function outcomeOfPeriods({ goals }: Planned): Outcome {
  return {
    campaigns: [],
    standingOf({ horizon, plan, gap }, { period, spend }) {
      const { settings, goalGroups, past, cap } = horizon;
      const offset = period.index - past.length;
      const values = plan.values.subarray(offset * period.productCount, (offset + 1) * period.productCount);
      const { levels, gap: goalGap } = goals[period.index];
      const stages = stagesOf({ settings, goalGroups: [goalGroups[offset]] }, levels).map((stage) =>
        stage.kind === 'cost' ? toMoney(spend) : scoreOf(stage, { ...plan, values, cap }),
      );
      const weights = period.goals.map(({ weight }) => weight);
      return { values, levels, weights, stages, gap: period.actuals ? 0 : Math.max(gap, goalGap) };
    },
  };
}

/** Every period repeats the horizon's stages and gap, and a product weighs as much as its campaigns together. */
function outcomeOfCampaigns(scenario: Scenario, { horizons, goals }: Planned, figures: Figures[]): Outcome {
  const { settings, campaigns, periods } = scenario;
  const [{ levels, gap: goalGap }] = goals;
  const values = Float64Array.from(campaigns, (campaign) => valueOf(campaign, figures));
  const spend = totalSpend(figures.filter(({ period }) => !period.actuals));
  const stages = stagesOf({ settings, goalGroups: [groupOfCampaigns(scenario)] }, levels).map((stage) =>
    stage.kind === 'cost' ? toMoney(spend) : scoreOf(stage, { values, spend, moved: 0, cap: Infinity }),
  );
  const gap = Math.max(horizons.at(-1)!.gap, goalGap);
  const weights = periods[0].goals.map(() => 0);
  for (const { product, weight } of campaigns) weights[product] += weight;
  const none: Levels = weights.map(() => null);
  return {
    campaigns: campaignResults(campaigns, figures, values, levels),
    standingOf: (_, { period }) => ({
      values: Float64Array.from(period.goals, (goal) => valueOf(goal, figures)),
      levels: none,
      weights,
      stages: [...stages],
      gap,
    }),
  };
}

/** The plan as users get it. */
export function figuresToShow(
  scenario: Scenario,
  planned: Planned,
  change: BudgetChange,
  withLines: boolean,
): PlanFigures {
  const { settings } = scenario;
  const figures = planned.horizons.flatMap(({ plan }) => plan.figures);
  const { pots } = planned.horizons[0].horizon;
  const outcome =
    scenario.campaigns.length > 0 ? outcomeOfCampaigns(scenario, planned, figures) : outcomeOfPeriods(planned);
  const shown: Pick<PlanFigures, 'periods' | 'lines' | 'adjustments'> = { periods: [], lines: [], adjustments: [] };
  for (const one of planned.horizons) {
    for (const own of one.plan.figures) {
      const { period } = own;
      const { index } = period;
      const attribution = MEASURES[period.settings.reach_measure].attribute(figures, index);
      const credits = creditLines(own, attribution);
      const budget = one.horizon.budgets[index];
      const rolledIn = pots.length > 0 ? 0 : budget - ownBudget(period, change);
      const standing = outcome.standingOf(one, own);
      shown.periods.push(periodResult({ figures, index, attribution, credits, ...standing }, budget, rolledIn));
      if (!withLines) continue;
      for (const credit of credits) shown.lines.push(lineOf(own, credit));
      for (const adjustment of adjustmentsOf(own, attribution)) shown.adjustments.push(adjustment);
    }
  }
  const { periods } = shown;
  const { campaigns } = outcome;
  return {
    totalBudget: toMoney(totalBudgetOf(scenario, change)),
    totalSpend: toMoney(totalSpend(figures)),
    totalReach: periods.reduce((sum, { reach }) => sum + reach, 0),
    objective: objectiveOfPlan({ periods, settings, campaigns }),
    gap: gapOfPlan({ periods, settings }),
    campaigns,
    pots: potResults(pots, movablePots({ ...scenario, pots }), figures),
    deals: dealResults(figures),
    ...againstBaseline(figures, withLines),
    ...shown,
  };
}
