import { fewestAllowed, mostAllowed, type Booking, type Period } from '../horizon/period.js';
import type { Quantity } from '../horizon/slice.js';

/** The least that one more insertion than a line's minimum costs one budget, by the period's index. A period or a line that it does not pay for has none, or 0. */
export type Costs = (Float64Array | undefined)[];

/** A line, and the most that each of its insertions adds to some total. */
export interface Term {
  period: Period;
  line: number;
  each: number;
}

/** `each` is as for an insertion that is not booked. A booked one may add more to a total of spend. */
export function termOf(period: Period, quantity: Quantity, line: number, each: number): Term {
  const booking = quantity === 'spend' ? period.bookings.get(line) : undefined;
  return { period, line, each: booking?.insertions ? Math.max(each, booking.price) : each };
}

/** For each line: the least that an insertion above its minimum costs, where a booked one costs `ofBooked`. */
export function furtherCosts({ cost, bookings, bounds }: Period, ofBooked: (booking: Booking) => number): Float64Array {
  const costs = bookings.size > 0 ? cost.slice() : cost;
  for (const [line, booking] of bookings) {
    if (fewestAllowed(bounds, line) < booking.insertions) costs[line] = Math.min(cost[line], ofBooked(booking));
  }
  return costs;
}

/** An audience may miss its minimum by this share. */
const TOLERANCE = 1e-9;

/**
 * No plan brings a total up to `least` for less than this, on top of what the lines' own minimums cost. It buys parts
 * of insertions where there is a choice of lines. It is `Infinity` if their maximums do not allow that much.
 */
export function leastCostOf(terms: Term[], least: number, costs: Costs): number {
  let needed = least;
  const offers: { each: number; cost: number; room: number }[] = [];
  for (const { period, line, each } of terms) {
    const fewest = fewestAllowed(period.bounds, line);
    const room = mostAllowed(period.bounds, line) - fewest;
    needed -= each * fewest;
    if (each > 0 && room > 0) offers.push({ each, cost: costs[period.index]?.[line] ?? 0, room });
  }
  const slack = least * TOLERANCE;
  if (needed <= slack) return 0;
  if (offers.length === 1) needed = Math.ceil((needed - slack) / offers[0].each) * offers[0].each;
  let total = 0;
  for (const { each, cost, room } of offers.sort((a, b) => a.cost / a.each - b.cost / b.each)) {
    const bought = Math.min(needed, room * each);
    total += bought * (cost / each);
    needed -= bought;
    if (needed <= slack) return Math.round(total);
  }
  return Infinity;
}
