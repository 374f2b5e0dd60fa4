// The checker works every figure out again from the formulas. It shares no arithmetic with the formulation.
import type { Deal } from '../horizon/deals.js';
import type { Figures } from '../horizon/horizon.js';
import type { Booking, Period, Step } from '../horizon/period.js';
import { roundDown } from '../money.js';
import { creditAt } from './deals.js';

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

type Bought = Pick<Figures, 'period' | 'insertions'>;
type Booked = Pick<Booking, 'insertions' | 'price' | 'fee'>;

export function bookedCost(booking: Booked, insertions: number, todaysCost: number): number {
  const kept = Math.min(insertions, booking.insertions);
  return booking.price * kept + todaysCost * (insertions - kept);
}

export function feeForCancelling(booking: Booked, left: number): number {
  return roundDown(booking.fee * (booking.price * Math.max(0, booking.insertions - left)) + 0.5);
}

/** What a line's insertions cost: those that are booked at their price, and the rest at today's. */
export function lineSpend({ period, insertions }: Bought, line: number): number {
  const { actuals, cost, bookings } = period;
  if (insertions === actuals?.insertions) return actuals.spend[line];
  const booking = bookings.size > 0 ? bookings.get(line) : undefined;
  return booking ? bookedCost(booking, insertions[line], cost[line]) : cost[line] * insertions[line];
}

/** What it costs to cancel the booked insertions that a line no longer has. Falling short in a closed period is free. */
export function cancelFee({ period, insertions }: Bought, line: number): number {
  const booking = period.bookings.get(line);
  return booking && !period.actuals ? feeForCancelling(booking, insertions[line]) : 0;
}

/** What some periods spend, less the credits that are paid in them, or only those that `count`. */
export function totalSpend(figures: Figures[], counts: (deal: Deal) => boolean = () => true): number {
  let total = 0;
  for (const { spend, credits } of figures) {
    total += spend;
    for (const { deal, amount } of credits) if (counts(deal)) total -= amount;
  }
  return total;
}

/** What a deal's lines cost in those of its periods that `figures` has, which are by the period's index. */
export function dealSpend({ lines }: Deal, figures: Figures[]): number {
  let spend = 0;
  for (const { period, items } of lines.parts) {
    if (period < figures.length) for (const line of items) spend += lineSpend(figures[period], line);
  }
  return spend;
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

/** One period by itself, without its credits, which depend on others. */
export function figuresOf(period: Period, insertions: Float64Array, previous: Figures | undefined): Figures {
  const { reach, steps, productCount } = period;
  const { deliveries, carryOver } = period.audiences;
  const exposures = new Float64Array(reach.length);
  const ownExposures = new Float64Array(productCount);
  const figures: Figures = { period, insertions, spend: 0, credits: [], exposures, ownExposures };
  let spend = 0;
  for (let line = 0; line < insertions.length; line++) spend += lineSpend(figures, line);
  for (const { amount } of period.fixedCosts) spend += amount;
  for (const [line, { feesPaid }] of period.bookings) spend += feesPaid + cancelFee(figures, line);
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
  const all = past.slice();
  return periods.map((period, offset) => {
    const own = figuresOf(period, insertions[offset], all.at(-1));
    all.push(own);
    own.credits = period.deals.map((deal) => {
      const spend = dealSpend(deal, all);
      return { deal, spend, amount: creditAt(deal, spend) };
    });
    return own;
  });
}
