import { type Quote, rebook, toMoney, toTicks } from '@reachplan/model';
import { rounded, total } from './amounts.js';
import type { Amounts, Booked } from './ordered-lines.js';
import type { LinePosition, Position } from './position.js';
import type { Vendor } from './vendors.js';

/** What booking the plan does to one line. */
export interface Step {
  line: LinePosition;
  vendor: Vendor;
  from: Booked;
  to: Booked;
  before: Amounts;
  after: Amounts;
  /** For what it cancels: all in, and as the order prints it. */
  fee: number;
  netFee: number;
}

const NOTHING: Booked = { insertions: 0, price: 0, cancelFee: null, cancelUntil: null, feesPaid: 0 };
/** A list price, an all-in price and an average price are each rounded to 4 decimals. */
const PRICE_ROUNDING = toMoney(2);
const DAY_MS = 86_400_000;

export function addDays(date: string, days: number): string {
  const [earliest, latest] = [Date.parse('1900-01-01'), Date.parse('9999-12-31')];
  return new Date(Math.min(Math.max(Date.parse(date) + days * DAY_MS, earliest), latest)).toISOString().slice(0, 10);
}

/** The terms of a new booking. */
export function termsOf(vendor: Vendor, start: string | null): Pick<Booked, 'cancelFee' | 'cancelUntil'> {
  const { cancelFee, cancelDays } = vendor;
  const hasDeadline = cancelFee !== null && cancelDays !== null && start !== null;
  return { cancelFee, cancelUntil: hasDeadline ? addDays(start, -cancelDays) : null };
}

/** A booking that no order has holds only an all-in price, which today's discount and commission take apart. */
function amountsWithoutOrder({ stored }: LinePosition, from: Booked, quote: Quote): Amounts {
  const { start, end, unit, ratePer, unitsEach, listPrice, discount, commission } = quote;
  const spend = toMoney(toTicks(from.price) * from.insertions);
  const isListed = from.price === quote.cost || discount === 1;
  const net = from.price === quote.cost ? listPrice * (1 - discount) * from.insertions : spend / (1 + commission);
  return {
    start,
    end,
    unit,
    ratePer,
    quantity: unitsEach * from.insertions,
    gross: isListed ? Math.max(listPrice * from.insertions, net) : net / (1 - discount),
    net,
    commission: net * commission,
    spend,
    fees: 0,
    commissionOnFees: 0,
    earlierFees: from.feesPaid,
    leeway: PRICE_ROUNDING * from.insertions,
    replaces: from.insertions > 0 ? String(stored?.row.order ?? '') : null,
  };
}

function added(before: Amounts, from: Booked, insertions: number, quote: Quote): Amounts {
  const { start, end, unit, ratePer, unitsEach, listPrice, discount, commission } = quote;
  const more = insertions - from.insertions;
  const net = listPrice * (1 - discount) * more;
  return {
    ...before,
    start,
    end,
    unit,
    ratePer,
    quantity: unit === before.unit ? before.quantity + unitsEach * more : unitsEach * insertions,
    gross: before.gross + listPrice * more,
    net: before.net + net,
    commission: before.commission + net * commission,
    leeway: before.leeway + PRICE_ROUNDING * insertions,
  };
}

/** Insertions are cancelled at the line's average price, and the vendor's fee is a share of their net. */
function cancelled(before: Amounts, from: Booked, insertions: number, decimals: number): Amounts {
  const left = (amount: number): number => (amount * insertions) / from.insertions;
  const feeOn = (amount: number): number => (from.cancelFee ?? 0) * (amount - left(amount));
  return {
    ...before,
    quantity: left(before.quantity),
    gross: left(before.gross),
    net: left(before.net),
    commission: left(before.commission),
    fees: total([before.fees, rounded(feeOn(before.net), decimals)], Number, decimals),
    commissionOnFees: before.commissionOnFees + feeOn(before.commission),
    leeway: before.leeway + (from.cancelFee ? PRICE_ROUNDING + 0.5 / 10 ** decimals : 0),
  };
}

/** It starts from what is booked now and not from what the plan knew, so taking it twice changes nothing more. */
function stepOf(line: LinePosition, decimals: number): Step | null {
  const { quote, ordered, vendor } = line;
  const from = line.booked ?? NOTHING;
  const insertions = quote?.insertions ?? 0;
  const before = ordered?.amounts ?? (quote && amountsWithoutOrder(line, from, quote));
  if (!vendor || !before || (insertions === from.insertions && (ordered || insertions === 0))) return null;

  let after = before;
  if (insertions < from.insertions) after = cancelled(before, from, insertions, decimals);
  else if (quote && insertions > from.insertions) after = added(before, from, insertions, quote);
  const { spend, price, fee } = rebook(from, insertions, quote?.cost ?? 0);
  // A line has one set of terms, and what is booked already must keep its own.
  const terms = from.insertions > 0 ? from : termsOf(vendor, after.start);
  const to = { ...from, ...terms, insertions, price, feesPaid: toMoney(toTicks(from.feesPaid) + toTicks(fee)) };
  const netFee = total([after.fees, -before.fees], Number, decimals);
  return { line, vendor, from, to, before, after: { ...after, spend }, fee, netFee };
}

/** All that is left to book in these periods. */
export function stepsIn({ lines, decimals }: Position, periods: { period: string }[]): Step[] {
  const wanted = new Set(periods.map(({ period }) => period));
  return lines.flatMap((line) => (wanted.has(line.key.period) && stepOf(line, decimals)) || []);
}
