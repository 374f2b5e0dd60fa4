// The checker works every figure out again from the formulas. It shares no arithmetic with the formulation.
import type { Figures } from '../horizon/horizon.js';
import type { Period, Step } from '../horizon/period.js';

/** Sums of fractions are off by about this much, at most. Money and insertions are whole, and get no tolerance. */
export const ROUNDING = 1e-11;

/** A decimal times a whole number may fall this far to the wrong side of the whole number that it stands for. */
export const DECIMAL_ERROR = 2e-15;

/** How many insertions' worth of reach this many give. */
export function effective(insertions: number, steps: Step[] | undefined): number {
  if (!steps) return insertions;
  let worth = 0;
  for (const { after, upTo, factor } of steps) worth += factor * Math.max(0, Math.min(insertions, upTo) - after);
  return worth;
}

export function lineSpend({ period, insertions }: Pick<Figures, 'period' | 'insertions'>, line: number): number {
  const { actuals, cost } = period;
  return insertions === actuals?.insertions ? actuals.spend[line] : cost[line] * insertions[line];
}

export function totalSpend(figures: Figures[]): number {
  return figures.reduce((sum, { spend }) => sum + spend, 0);
}

/** The part of a contact's own reach that comes from what was bought before. */
export function carriedOver(
  { audiences, productCount }: Period,
  previous: Figures | undefined,
  contact: number,
): number {
  const kept = audiences.carryOver?.[contact];
  if (!kept || !previous) return 0;
  const before = audiences.deliveries[Math.floor(contact / productCount)].previous;
  return kept * previous.exposures[before * productCount + (contact % productCount)];
}

export function figuresOf(period: Period, insertions: Float64Array, previous: Figures | undefined): Figures {
  const { reach, steps, productCount } = period;
  const { deliveries, carryOver } = period.audiences;
  const exposures = new Float64Array(reach.length);
  const ownExposures = new Float64Array(productCount);
  const figures: Figures = { period, insertions, spend: 0, exposures, ownExposures };
  let spend = 0;
  for (let line = 0; line < insertions.length; line++) spend += lineSpend(figures, line);
  for (const { amount } of period.fixedCosts) spend += amount;
  figures.spend = spend;

  for (let delivery = 0; delivery < deliveries.length; delivery++) {
    const { placement } = deliveries[delivery];
    for (let product = 0; product < productCount; product++) {
      const contact = delivery * productCount + product;
      const line = placement * productCount + product;
      if (placement >= 0 && insertions[line] > 0) {
        exposures[contact] = reach[contact] * effective(insertions[line], steps[line]);
      }
      if (carryOver) exposures[contact] += carriedOver(period, previous, contact);
      ownExposures[product] += exposures[contact];
    }
  }
  return figures;
}

/** The figures of periods that follow one another, each with what carries over from the one before. */
export function figuresOfAll(periods: Period[], insertions: Float64Array[], past: Figures[]): Figures[] {
  let previous = past.at(-1);
  return periods.map((period, offset) => (previous = figuresOf(period, insertions[offset], previous)));
}
