import { totalSpend } from '../check/figures.js';
import { MEASURES } from '../features/index.js';
import type { Period } from '../horizon/period.js';
import { toMoney } from '../money.js';
import type { BudgetChange } from '../options.js';
import { ownBudget } from '../planning/ledger.js';
import type { PlannedHorizon, PlannedScenario } from '../planning/plan-scenario.js';
import { scoreOf, stagesOf } from '../planning/stages.js';
import { adjustmentsOf, creditLines, lineOf, type Credit } from './lines.js';
import { productsOf, type PeriodFacts } from './products.js';
import type { PeriodResult, PlanFigures } from './types.js';

/** Totals by segment or medium, with every one that the period offers. */
function breakdown(
  period: Period,
  credits: Credit[],
  axis: 'segment' | 'medium',
): [string, { reach: number; spend: number }][] {
  const position = axis === 'segment' ? 0 : 1;
  const ids = [...new Set(period.placements.map(({ place }) => place.ids[position]))].sort((a, b) => a - b);
  const totals = new Map(ids.map((id) => [id, { reach: 0, spend: 0 }]));
  for (const { line, reach, spend } of credits) {
    const total = totals.get(period.placements[Math.floor(line / period.productCount)].place.ids[position])!;
    total.reach += reach;
    total.spend += spend;
  }
  return [...totals].map(([id, { reach, spend }]) => [
    period.dimensions[axis].names[id],
    { reach, spend: toMoney(spend) },
  ]);
}

/** In joint planning only the total is charged for overspend, and every period bears it. */
function stageScores({ horizon, plan }: PlannedHorizon, { figures, index, values, levels }: PeriodFacts): number[] {
  const { settings, goalGroups, past, cap } = horizon;
  if (settings.objective === 'min_cost') return [toMoney(figures[index].spend)];
  const stages = stagesOf({ settings, goalGroups: [goalGroups[index - past.length]] }, levels);
  return stages.map((stage) => scoreOf(stage, { values, spend: plan.spend, cap }));
}

function periodResult(planned: PlannedHorizon, facts: PeriodFacts, change: BudgetChange): PeriodResult {
  const { period, spend } = facts.figures[facts.index];
  const budget = planned.horizon.budgets[period.index];
  const stages = stageScores(planned, facts);
  return {
    period: period.name,
    start: period.start,
    end: period.end,
    closed: period.actuals !== null,
    budget: toMoney(budget),
    rolledIn: toMoney(budget - ownBudget(period, change)),
    spend: toMoney(spend),
    reach: facts.values.reduce((sum, reach) => sum + reach, 0),
    objective: stages[0],
    stages,
    gap: period.actuals ? 0 : Math.max(planned.gap, facts.goalGap),
    marginalReach: null,
    products: productsOf(facts),
    media: breakdown(period, facts.credits, 'medium').map(([medium, totals]) => ({ medium, ...totals })),
    segments: breakdown(period, facts.credits, 'segment').map(([segment, totals]) => ({ segment, ...totals })),
  };
}

/** The plan as users get it. */
export function figuresToShow(
  { horizons, goals }: Omit<PlannedScenario, 'status'>,
  change: BudgetChange,
  withLines: boolean,
): PlanFigures {
  const figures = horizons.flatMap(({ plan }) => plan.figures);
  const shown: PlanFigures = {
    totalSpend: toMoney(totalSpend(figures)),
    totalReach: 0,
    periods: [],
    lines: [],
    adjustments: [],
  };
  for (const planned of horizons) {
    planned.plan.figures.forEach((own, offset) => {
      const { period } = own;
      const { index, productCount } = period;
      const attribution = MEASURES[period.settings.reach_measure].attribute(figures, index);
      const credits = creditLines(own, attribution);
      const values = planned.plan.values.subarray(offset * productCount, (offset + 1) * productCount);
      const summary = periodResult(
        planned,
        { figures, index, values, levels: goals[index].levels, goalGap: goals[index].gap, attribution, credits },
        change,
      );
      shown.periods.push(summary);
      shown.totalReach += summary.reach;
      if (!withLines) return;
      for (const credit of credits) shown.lines.push(lineOf(own, credit));
      for (const adjustment of adjustmentsOf(period, attribution)) shown.adjustments.push(adjustment);
    });
  }
  return shown;
}
