import { fixedCostOf } from '../horizon/horizon.js';
import type { Period, Step } from '../horizon/period.js';
import { netAudiences } from '../features/net-reach/check.js';

/** What a period's insertions cost and reach, worked out from the formulas alone. Money is in ticks. */
export interface Figures {
  period: Period;
  insertions: Float64Array;
  /** Fixed costs included. */
  spend: number;
  /** For each contact: its own reach in weighted exposures, carry-over included. */
  exposures: Float64Array;
  /** For each product, in the period's reach measure. */
  ownReach: Float64Array;
  reach: Float64Array;
}

/** How many insertions' worth of reach this many give. */
export function effective(insertions: number, steps: Step[] | undefined): number {
  if (!steps) return insertions;
  let worth = 0;
  for (const { after, upTo, factor } of steps) worth += factor * Math.max(0, Math.min(insertions, upTo) - after);
  return worth;
}

export function lineSpend({ period, insertions }: Pick<Figures, 'period' | 'insertions'>, cell: number): number {
  const { actuals, prices } = period;
  return insertions === actuals?.insertions ? actuals.spend[cell] : prices.cost[cell] * insertions[cell];
}

/** The part of a contact's own reach that comes from what was bought before. */
export function carriedOver({ audiences, products }: Period, previous: Figures | undefined, contact: number): number {
  const kept = audiences.carryOver?.[contact];
  if (!kept || !previous) return 0;
  const before = audiences.deliveries[Math.floor(contact / products.length)].previous;
  return kept * previous.exposures[before * products.length + (contact % products.length)];
}

export function competitorReach({ settings, products }: Period, product: number): number {
  if (settings.reach_measure === 'net') return 0;
  return products[product].competitors.reduce((sum, { reach }) => sum + reach, 0);
}

export function measure(period: Period, insertions: Float64Array, previous: Figures | undefined): Figures {
  const { deliveries, reach: each, carryOver } = period.audiences;
  const products = period.products.length;
  const figures: Figures = {
    period,
    insertions,
    spend: fixedCostOf(period),
    exposures: new Float64Array(each.length),
    ownReach: new Float64Array(products),
    reach: new Float64Array(products),
  };
  const { exposures, ownReach, reach } = figures;
  let spend = 0;
  for (let cell = 0; cell < insertions.length; cell++) spend += lineSpend(figures, cell);
  figures.spend += spend;

  for (let delivery = 0; delivery < deliveries.length; delivery++) {
    const { placement } = deliveries[delivery];
    for (let product = 0; product < products; product++) {
      const contact = delivery * products + product;
      const cell = placement * products + product;
      if (placement >= 0 && insertions[cell] > 0) {
        exposures[contact] = each[contact] * effective(insertions[cell], period.response[cell]);
      }
      if (carryOver) exposures[contact] += carriedOver(period, previous, contact);
      ownReach[product] += exposures[contact];
    }
  }

  if (period.settings.reach_measure === 'net') {
    netAudiences(period, insertions).people.forEach((people, index) => (reach[index % products] += people));
    ownReach.set(reach);
    return figures;
  }
  for (let product = 0; product < products; product++) {
    reach[product] = competitorReach(period, product);
    for (let from = 0; from < products; from++) reach[product] += period.effects[product][from] * ownReach[from];
  }
  return figures;
}

/** Measures periods that follow one another, each with what carries over from the one before. */
export function measureAll(periods: Period[], insertions: Float64Array[], past: Figures[]): Figures[] {
  let previous = past.at(-1);
  return periods.map((period, offset) => (previous = measure(period, insertions[offset], previous)));
}
