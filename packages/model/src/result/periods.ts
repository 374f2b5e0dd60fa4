import { totalSpend } from '../check/figures.js';
import type { Period } from '../horizon/period.js';
import { toMoney } from '../money.js';
import type { Credit } from './lines.js';
import { productsOf, type PeriodFacts } from './products.js';
import type { PeriodResult } from './types.js';

/** How a period stands against the goals. */
export type Standing = Pick<PeriodFacts, 'values' | 'levels' | 'weights'> & Pick<PeriodResult, 'stages' | 'gap'>;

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

/** `budget` and `rolledIn` are in ticks. */
export function periodResult(facts: PeriodFacts & Standing, budget: number, rolledIn: number): PeriodResult {
  const own = facts.figures[facts.index];
  const { period } = own;
  const { stages, gap } = facts;
  return {
    period: period.name,
    start: period.start,
    end: period.end,
    closed: period.actuals !== null,
    budget: toMoney(budget),
    rolledIn: toMoney(rolledIn),
    spend: toMoney(totalSpend([own])),
    reach: facts.values.reduce((sum, reach) => sum + reach, 0),
    objective: stages[0],
    stages,
    gap,
    marginalReach: null,
    products: productsOf(facts),
    media: breakdown(period, facts.credits, 'medium').map(([medium, totals]) => ({ medium, ...totals })),
    segments: breakdown(period, facts.credits, 'segment').map(([segment, totals]) => ({ segment, ...totals })),
  };
}
