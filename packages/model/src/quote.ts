// What it takes to order a plan's lines. Nothing is solved here. Money is in the currency.
import { bookedCost, cancelFee, feeForCancelling, lineSpend } from './check/figures.js';
import { linesNamed } from './horizon/named-lines.js';
import { lineKey, type LineKey } from './horizon/naming.js';
import type { LineTerms, Period } from './horizon/period.js';
import { toMoney, toTicks } from './money.js';
import type { Buy, InputOptions } from './options.js';
import { tradedIn } from './result/lines.js';
import { readScenario } from './scenario/read-scenario.js';
import { readBuys } from './scenario/typed-lines.js';
import type { Problem, Tables } from './tables/index.js';
import { finishMessages } from './words.js';

/** One line, as the plan and its inputs have it. */
export interface Quote extends LineTerms {
  key: LineKey;
  vendor: string;
  start: string | null;
  end: string | null;
  /** What the vendor sells, or "" for plain insertions, and how many of them one insertion is. */
  unit: string;
  unitsEach: number;
  /** How many units a list price is given for: 1,000 impressions, or else one. */
  ratePer: number;
  /** Of one more insertion, all in. */
  cost: number;
  /** The booking that the plan knew of. */
  booked: { insertions: number; price: number } | null;
  insertions: number;
  spend: number;
  /** What the plan counts for cancelling, with the fees of earlier cancellations. */
  fees: number;
}

export interface Quotation {
  periods: { period: string; start: string | null; end: string | null; closed: boolean }[];
  /** All who sell a placement. */
  vendors: string[];
  asOf: string | null;
  /** The line that these keys name, as a row of `bookings` would, whether the plan buys it or not. */
  find(key: LineKey): Quote | null;
}

function quoteLine(period: Period, insertions: Float64Array, line: number): Quote {
  const { vendor, basis } = period.placements[Math.floor(line / period.productCount)];
  const [unit, units] = tradedIn(period, line);
  const cost = toMoney(period.cost[line]);
  const booking = period.bookings.get(line);
  const terms = period.termsOf?.(line) ?? { listPrice: cost, discount: 0, commission: 0 };
  return {
    key: lineKey(period, line),
    vendor,
    start: period.start,
    end: period.end,
    unit,
    unitsEach: unit ? units : 1,
    ratePer: basis === 'cpm' ? units : 1,
    ...terms,
    // To the 4 decimals that an order prints, so that a vendor who multiplies it out gets the same gross.
    listPrice: toMoney(toTicks(terms.listPrice)),
    cost,
    booked: booking ? { insertions: booking.insertions, price: toMoney(booking.price) } : null,
    insertions: insertions[line],
    spend: toMoney(lineSpend({ period, insertions }, line)),
    fees: toMoney((booking?.feesPaid ?? 0) + cancelFee({ period, insertions }, line)),
  };
}

/** Prices a plan's lines from the inputs that it was made with. The quotation is null if there is any problem. */
export function quote(
  tables: Tables,
  buys: Buy[],
  options: InputOptions = {},
): { quotation: Quotation | null; problems: Problem[] } {
  const { scenario, problems: inTables } = readScenario(tables, options);
  if (!scenario) return { quotation: null, problems: finishMessages(inTables) };
  const { listed, problems } = readBuys(scenario, buys, 'plan');
  if (problems.length > 0) return { quotation: null, problems: finishMessages(problems) };
  const { periods, settings } = scenario;
  const insertions = periods.map(
    ({ index, cost, actuals }) => actuals?.insertions ?? cost.map((_, line) => listed[index].get(line) ?? 0),
  );
  const quotation: Quotation = {
    periods: periods.map(({ name, start, end, actuals }) => ({ period: name, start, end, closed: actuals !== null })),
    vendors: [...new Set(periods.flatMap(({ placements }) => placements.map(({ vendor }) => vendor)))],
    asOf: settings.as_of,
    find(key) {
      const lines = linesNamed(periods, key);
      if (lines.length !== 1) return null;
      const [{ period, line }] = lines;
      return quoteLine(period, insertions[period.index], line);
    },
  };
  return { quotation, problems: [] };
}

/** Takes a booking to a new number of insertions: what the line then costs, its average price, and the fee. */
export function rebook(
  booked: { insertions: number; price: number; cancelFee: number | null },
  insertions: number,
  cost: number,
): { spend: number; price: number; fee: number } {
  const booking = { insertions: booked.insertions, price: toTicks(booked.price), fee: booked.cancelFee ?? 0 };
  const spend = bookedCost(booking, insertions, toTicks(cost));
  return {
    spend: toMoney(spend),
    price: toMoney(insertions > 0 ? Math.round(spend / insertions) : booking.price),
    fee: toMoney(feeForCancelling(booking, insertions)),
  };
}
