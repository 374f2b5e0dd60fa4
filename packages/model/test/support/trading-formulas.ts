import { distinct } from './raw-rows.js';
import { sum } from './scenarios.js';

/* Bookings, deals and least change, stated over the rows and outcomes of `Formulas`. */

const DAY = 86_400_000;

/** Money has four decimals. What lies far beyond them is left over from working in binary. */
const inTicks = (amount) => +(amount * 1e4).toFixed(5);
export const nearest = (amount) => Math.round(inTicks(amount)) / 1e4;
const roundedDown = (amount) => Math.floor(inTicks(amount)) / 1e4;

/** What is booked on a line, and the least and the most that its vendor then lets it have. */
export function bookingOf(formulas, at, index, cost) {
  const { tables, settings } = formulas;
  const row = tables.bookings.find((one) => formulas.matches(one, at)) ?? {};
  const { insertions: booked = 0, price = cost, cancel_fee: fee, cancel_until, fees_paid: feesPaid = 0 } = row;
  const notice = tables.vendors.find(({ vendor }) => vendor === at.vendor)?.lead_days;
  const daysAhead = (Date.parse(tables.periods[index].start) - Date.parse(settings.as_of)) / DAY;
  if (tables.periods[index].closed) return { booked, price, fee: 0, feesPaid, min: 0, max: Infinity };
  const firm = fee === undefined || Date.parse(settings.as_of) > Date.parse(cancel_until);
  return {
    booked,
    price,
    fee: fee ?? 0,
    feesPaid,
    min: firm ? booked : 0,
    max: daysAhead < notice ? booked : Infinity,
  };
}

export function lineCost({ cost, booking: { booked, price } }, insertions) {
  return price * Math.min(insertions, booked) + cost * Math.max(0, insertions - booked);
}

export function cancellationFee({ booking: { booked, price, fee } }, insertions) {
  return nearest(fee * price * Math.max(0, booked - insertions));
}

export function moneyMoved(outcomes) {
  const open = outcomes.filter(({ period }) => !period.closed).flatMap(({ lines }) => lines);
  return sum(open, ({ cell, insertions }) => cell.cost * Math.abs(insertions - cell.baseline));
}

export function readDeals(formulas) {
  const { deals } = formulas.tables;
  return distinct(deals.map(({ deal }) => deal)).map((name) => {
    const tiers = deals.filter(({ deal }) => deal === name).sort((a, b) => a.from_spend - b.from_spend);
    return {
      ...tiers[0],
      tiers,
      periods: formulas.periods.filter((one) => formulas.covers(tiers[0].period, one.period)),
    };
  });
}

export function creditOn({ applies = 'all', tiers }, spend) {
  const reached = tiers.filter(({ from_spend }) => from_spend <= spend);
  if (applies === 'all') return roundedDown(spend * (reached.at(-1)?.discount ?? 0));
  const inTier = ({ from_spend, discount }, tier) => discount * ((reached[tier + 1]?.from_spend ?? spend) - from_spend);
  return roundedDown(reached.reduce((credit, one, tier) => credit + inTier(one, tier), 0));
}

/** The deals that have ended by the last of these outcomes, which start at the first period. */
export function dealsIn(deals, outcomes) {
  return deals
    .filter(({ periods }) => periods.at(-1).index < outcomes.length)
    .map((deal) => {
      const lines = deal.periods.flatMap(({ index }) => outcomes[index].lines);
      const spend = nearest(sum(lines, ({ cell, spend }) => (cell.vendor === deal.vendor ? spend : 0)));
      return { ...deal, spend, credit: creditOn(deal, spend) };
    });
}

export function creditPaidIn(deals, periods) {
  return sum(deals, (deal) => (periods.includes(deal.periods.at(-1)) ? deal.credit : 0));
}

/** Cross effects and competitors can take a reach below 0, and a share of that says nothing of how close a plan is. */
export const attainsLessThanNothing = (stages) => stages.some(({ attained }) => attained < 0);

/**
 * Whether a plan's stages are close enough to those of the best. `doubt` is for a plan on the very edge: above 0 it is
 * let in, and below 0 it is kept out unless it is as good as the best.
 */
export function staysWithin({ stay_within = 0.01 }, stages, best, doubt) {
  return stages.every(({ value, attained }, stage) => {
    const size = Math.max(1, Math.abs(value));
    return value - best[stage].value <= Math.max(1e-13 * size, stay_within * Math.abs(attained) + doubt * size);
  });
}
