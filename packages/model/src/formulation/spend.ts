import type { Deal } from '../horizon/deals.js';
import { fewestAllowed, type Period } from '../horizon/period.js';
import type { Formulation } from './formulation.js';
import type { InsertionColumns } from './insertions.js';
import { Sum } from './sum.js';

/** What a period spends if it buys nothing: its fixed costs, fees paid, and the fees of cancelling every booking. */
function spendOfNothing({ fixedCosts, bookings }: Period): number {
  let spend = fixedCosts.reduce((sum, { amount }) => sum + amount, 0);
  for (const { feesPaid, fee, price, insertions } of bookings.values())
    spend += feesPaid + feeOfOne(fee, price) * insertions;
  return spend;
}

/** A fee is usually a whole number of ticks, which the arithmetic of decimals must not blur. */
function feeOfOne(fee: number, price: number): number {
  const exact = fee * price;
  return Math.abs(exact - Math.round(exact)) <= exact * 1e-15 ? Math.round(exact) : exact;
}

/** What a booked insertion adds to a budget: its price, less the fee that keeping it saves. */
export function costOfKeeping({ price, fee }: { price: number; fee: number }): number {
  return price - feeOfOne(fee, price);
}

/** All that these periods spend, with fixed costs and fees, less the credits that are paid in them and `count`. */
export function spendOf(
  model: Formulation,
  periods: InsertionColumns[] = model.insertions,
  counts: (deal: Deal) => boolean = () => true,
): Sum {
  const sum = new Sum();
  for (const columns of periods) {
    const { period, lines } = columns;
    for (let line = 0; line < lines; line++) columns.addCost(sum, line, 1, costOfKeeping);
    sum.constant += spendOfNothing(period);
    for (const { deal, column } of model.credits) if (period.deals.includes(deal) && counts(deal)) sum.add(column, -1);
  }
  return sum;
}

/** How far a period's true spend may be from `spendOf`, which does not round each fee and credit to a tick. */
export function roundingOf({ bookings, deals }: Period, counts: (deal: Deal) => boolean = () => true): number {
  let rounding = deals.filter(counts).length;
  for (const booking of bookings.values()) if (!Number.isInteger(costOfKeeping(booking))) rounding += 0.5;
  return rounding;
}

/** What a period spends, before credits, if it buys only its minimums. */
export function leastSpend(period: Period): number {
  const { cost, bounds, bookings } = period;
  let spend = spendOfNothing(period);
  for (let line = 0; line < cost.length; line++) spend += cost[line] * fewestAllowed(bounds, line);
  for (const [line, booking] of bookings) {
    spend += (costOfKeeping(booking) - cost[line]) * Math.min(booking.insertions, fewestAllowed(bounds, line));
  }
  return Math.ceil(spend - roundingOf(period, () => false));
}

/** What a unit of each decision adds to a budget, before credits. */
export function costsOf({ decisions, insertions }: Formulation): Float64Array {
  const costs = new Float64Array(decisions);
  for (const columns of insertions) {
    const { first, lines } = columns;
    for (let line = 0; line < lines; line++) {
      for (let column = first[line]; column < first[line + 1]; column++) {
        costs[column] = columns.costOf(line, column, costOfKeeping);
      }
    }
  }
  return costs;
}

/** Σ today's cost × |insertions − baseline|. The horizon must be one that `countsMoves`. */
export function moneyMovedIn({ insertions }: Formulation): Sum {
  const sum = new Sum();
  for (const columns of insertions) {
    const { period, first } = columns;
    period.baseline?.forEach((from, line) => {
      const cost = period.cost[line];
      sum.constant += cost * from;
      for (let column = first[line]; column < first[line + 1]; column++) {
        sum.add(column, columns.stepsOf(line)[column - first[line]].after < from ? -cost : cost);
      }
    });
  }
  return sum;
}
