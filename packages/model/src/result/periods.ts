import { competitorReach, type Figures } from '../check/figures.js';
import { netAudiences, type NetAudiences } from '../features/net-reach/check.js';
import { stagesOf, valueOf, type Goals } from '../planning/stages.js';
import { toMoney } from '../money.js';
import type { Horizon, Settled } from '../planning/plan-scenario.js';
import { ownBudget } from '../planning/ledger.js';
import type { Audience, BudgetChange, PeriodResult, Plan, ProductResult } from './types.js';
import type { Period } from '../horizon/period.js';
import { adjustmentsOf, carriedReach, creditLines, lineOf, type Credit } from './lines.js';

export type Report = Pick<Plan, 'totalSpend' | 'totalReach' | 'periods' | 'lines' | 'adjustments'>;

function frequencyOf(exposures: number, people: number): number | null {
  return people > 0 ? exposures / people : null;
}

function netReachOf(
  period: Period,
  net: NetAudiences,
  product: number,
): Pick<ProductResult, 'netReach' | 'frequency' | 'audiences'> {
  const audiences: Audience[] = [];
  let [people, exposures] = [0, 0];
  const segments = new Set(
    period.populations ? period.audiences.deliveries.filter((to) => to.audience > 0).map((to) => to.segment) : [],
  );
  for (const segment of [...segments].sort((a, b) => a - b)) {
    const market = segment * period.products.length + product;
    const population = period.populations![market];
    if (Number.isNaN(population)) continue;
    const netReach = net.people[market];
    const frequency = frequencyOf(net.exposures[market], netReach);
    audiences.push({ segment: period.dimensions.segment.names[segment], population, netReach, frequency });
    people += netReach;
    exposures += net.exposures[market];
  }
  return { netReach: audiences.length > 0 ? people : null, frequency: frequencyOf(exposures, people), audiences };
}

function productsOf(
  figures: Figures,
  goals: Goals,
  credits: Credit[],
  carried: Float64Array,
  net: NetAudiences,
): ProductResult[] {
  const { period, reach, ownReach } = figures;
  const spend = new Float64Array(reach.length);
  const retained = carried.slice();
  for (const credit of credits) {
    spend[credit.cell % reach.length] += credit.spend;
    retained[credit.cell % reach.length] += credit.retained;
  }
  for (const { product, amount } of period.fixedCosts) if (product >= 0) spend[product] += amount;
  const received = (product: number) =>
    period.effects[product].reduce((sum, effect, from) => (from === product ? sum : sum + effect * ownReach[from]), 0);
  return period.shownProducts.map((product) => ({
    product: period.dimensions.product.names[product],
    goal: goals[product],
    weight: period.products[product].weight,
    reach: reach[product],
    ownReach: ownReach[product],
    retainedReach: retained[product],
    crossReach: period.settings.reach_measure === 'net' ? 0 : received(product),
    competitorReach: competitorReach(period, product),
    spend: toMoney(spend[product]),
    ...netReachOf(period, net, product),
  }));
}

/** Totals by segment or medium, with every one that the period offers. */
function breakdown(
  period: Period,
  credits: Credit[],
  axis: 'segment' | 'medium',
): [string, { reach: number; spend: number }][] {
  const position = axis === 'segment' ? 0 : 1;
  const ids = [...new Set(period.placements.map(({ place }) => place.ids[position]))].sort((a, b) => a - b);
  const totals = new Map(ids.map((id) => [id, { reach: 0, spend: 0 }]));
  for (const { cell, reach, spend } of credits) {
    const total = totals.get(period.placements[Math.floor(cell / period.products.length)].place.ids[position])!;
    total.reach += reach;
    total.spend += spend;
  }
  return [...totals].map(([id, { reach, spend }]) => [
    period.dimensions[axis].names[id],
    { reach, spend: toMoney(spend) },
  ]);
}

/** In joint planning only the total is charged for overspend, and every period bears it. */
function stageValues({ task, figures }: Settled, own: Figures, goals: Goals): number[] {
  if (own.period.settings.objective === 'min_cost') return [toMoney(own.spend)];
  const totals = { reach: [own.reach], spend: figures.reduce((sum, { spend }) => sum + spend, 0), cap: task.cap };
  return stagesOf([own.period], [goals]).map((stage) => valueOf(stage, totals));
}

export function report(horizon: Omit<Horizon, 'status'>, change: BudgetChange, withLines: boolean): Report {
  const result: Report = { totalSpend: 0, totalReach: 0, periods: [], lines: [], adjustments: [] };
  let previous: Figures | undefined;
  let spent = 0;
  for (const settled of horizon.settled) {
    for (const figures of settled.figures) {
      const { period } = figures;
      const { goals } = horizon.goals[period.index];
      const net = netAudiences(period, figures.insertions);
      const credits = creditLines(figures, net);
      const carried = carriedReach(period, previous);
      const budget = settled.task.budgets[period.index];
      const stages = stageValues(settled, figures, goals);
      const summary: PeriodResult = {
        period: period.name,
        start: period.start,
        end: period.end,
        closed: period.actuals !== null,
        budget: toMoney(budget),
        rolledIn: toMoney(budget - ownBudget(period, change)),
        spend: toMoney(figures.spend),
        reach: figures.reach.reduce((sum, reach) => sum + reach, 0),
        objective: stages[0],
        stages,
        gap: settled.gap,
        marginalReach: null,
        products: productsOf(figures, goals, credits, carried, net),
        media: breakdown(period, credits, 'medium').map(([medium, totals]) => ({ medium, ...totals })),
        segments: breakdown(period, credits, 'segment').map(([segment, totals]) => ({ segment, ...totals })),
      };
      result.periods.push(summary);
      result.totalReach += summary.reach;
      spent += figures.spend;
      previous = figures;
      if (!withLines) continue;
      for (const credit of credits) result.lines.push(lineOf(figures, credit));
      for (const adjustment of adjustmentsOf(period, carried)) result.adjustments.push(adjustment);
    }
  }
  return { ...result, totalSpend: toMoney(spent) };
}
