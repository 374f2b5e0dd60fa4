import type { Settings, Where } from '../tables/index.js';
import type { Dimensions } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';
import type { CurveFinder, PeriodResponse, ReachCurve } from './curves.js';
import type { Deal } from './deals.js';
import type { Goal } from './slice.js';

/*
 * One period of the tables, with every blank key resolved. Money is in ticks. A line is one product in one placement,
 * numbered `placement * products + product`. A contact is one product in one delivery, numbered likewise.
 */

/** Where an insertion is bought, in any period. */
export interface Place {
  /** Segment, medium, vehicle and slot. */
  ids: number[];
  /** The segments whose audience is bought: its own, or the members of a national buy's group. */
  seenIn: number[];
}

/** What the unit rate buys, and so what one insertion is: a spot, 1,000 impressions or a rating point. */
export type Basis = 'insertion' | 'cpm' | 'cpp';

export interface Placement {
  place: Place;
  basis: Basis;
  /** The people that one insertion reaches as the rate card lists it, or NaN where it is in points. */
  audience: number;
  /** The points of one insertion, or NaN where it is in people. */
  rating: number;
  /** How much one of its exposures is worth. */
  impact: number;
  /** Who sells it. Each vendor has one spelling in a set of tables. */
  vendor: string;
  unitRate: number;
  /** The row of `rates` that gave the rate. */
  row: number;
  /** For a placement that a closed period bought although its rate card lacked it: the rows of `actuals` that name it. */
  unplannedBy?: ReadonlySet<number>;
  /** For such a placement: today's universes, which its audience follows as it does today's rates. */
  universes?: Float64Array;
}

/** The audience that a placement has in one segment: one that it is bought for, or one that it spills into. */
export interface Delivery {
  place: Place;
  /** -1 where the placement is no longer sold, but is still remembered. */
  placement: number;
  /** For one that is only remembered: who sold it. */
  vendor?: string;
  segment: number;
  /** Whether anyone there sees it. `Audiences.impressions` says how many. */
  hasAudience: boolean;
  /** The same delivery in the previous period, or -1. */
  previous: number;
}

export interface Audiences {
  deliveries: Delivery[];
  /** A placement's deliveries run from its entry to the next one. */
  firstDelivery: Int32Array;
  /** For each delivery: how much one exposure counts. */
  worth: Float64Array;
  /** For each contact: the whole audience of one insertion. In points it follows the universe, which may differ by product. */
  impressions: Float64Array;
  /** For each contact: the potential customers that one insertion reaches. */
  customers: Float64Array;
  /** For each contact: the reach that one insertion adds because earlier advertising is remembered. */
  retained: Float64Array;
  /** For each contact: the part of the previous period's own reach that carries over. Null if none does. */
  carryOver: Float64Array | null;
}

/** What a line's price is made of. */
export interface LineTerms {
  /** Of one insertion, in the currency. */
  listPrice: number;
  discount: number;
  commission: number;
}

export interface Prices {
  /** For each line: the price of one insertion in the currency, before it is rounded. */
  price: Float64Array;
  units: Float64Array;
  unitOf(line: number): string;
  /** Unset where no line has a discount or commission. */
  termsOf?: (line: number) => LineTerms;
}

/** Insertions after the first `after`, up to `upTo`, count `factor` times. */
export interface Step {
  after: number;
  upTo: number;
  factor: number;
}

export interface FixedCost {
  /** -1 for the firm's own. */
  product: number;
  name: string;
  amount: number;
}

/** What a period's lines cost and whom they reach. The rate card starts it, and each input feature changes its part. */
export interface Offer {
  productCount: number;
  placements: Placement[];
  prices: Prices;
  fixedCosts: FixedCost[];
  audiences: Audiences;
  /** Each line's diminishing returns, where it has them. */
  steps: (Step[] | undefined)[];
  /** `effects[product][from]`: the part of `from`'s own reach that counts for `product`. It is 1 for itself. */
  effects: Float64Array[];
  /** For each product: the reach that others' advertising adds, which is usually negative. */
  outsideReach: { name: string; reach: number }[][];
  /** By `segment * products + product`, with NaN where it is unknown. Null without populations. */
  populations: Float64Array | null;
}

/** A bound that comes from dealings with a vendor. Unlike a row of `bounds`, no pin can lift it. */
export interface Hold {
  insertions: number;
  /** The cell of `bookings` or `vendors` behind it. */
  where: Where;
  /** For a minimum, what is said of the booking, such as "cannot be cancelled". For a maximum, a whole clause. */
  cause: string;
}

export interface Bounds {
  min: Float64Array;
  max: Float64Array;
  /** The fewest insertions that keep both its minimum if bought and its minimum spend if bought. */
  minIfBought: Float64Array;
  sheet: Sheet;
  /** The row that gave each limit, or -1. */
  rows: Record<'min' | 'max' | 'min_if_bought' | 'min_spend_if_bought', Int32Array>;
  /** By line: the bookings that cannot be cancelled, and the lead times. `min` and `max` keep to them. */
  holds: Record<'min' | 'max', Map<number, Hold>>;
}

/** What is on order for one line. */
export interface Booking {
  insertions: number;
  /** Of one insertion, all in. */
  price: number;
  /** The share of the price that a cancelled insertion costs. It is 0 if none can be: the line's minimum then holds it. */
  fee: number;
  feesPaid: number;
  /** Its row of `bookings`. */
  row: number;
  where(column: string): Where;
}

export interface Budget {
  amount: number;
  reachWeight: number;
  /** In joint planning, the least and most that the period may spend. */
  min: number;
  max: number;
  sheet: Sheet;
  /** The row that gave each figure, or -1. */
  rows: Record<'budget' | 'min_budget' | 'max_budget', number>;
}

/** One product in one placement. An unnamed key is "". */
export interface LineKey {
  period: string;
  segment: string;
  medium: string;
  vehicle: string;
  slot: string;
  product: string;
}

/** The whole audience of one insertion. Points are 0 unless its line is bought in points or has a rating. */
export interface Audience {
  impressions: number;
  points: number;
}

/** What a closed period bought, by line. */
export interface Actuals {
  insertions: Float64Array;
  spend: Float64Array;
  /** The row of `actuals` that gave the insertions, or -1. */
  rows: Int32Array;
  /** For the lines whose audience was recorded: the row that did so, and what the rate card gave. */
  delivered: Map<number, { row: number; listed: Audience }>;
}

export interface Period extends Omit<Offer, 'prices'> {
  index: number;
  name: string;
  start: string | null;
  end: string | null;
  /** Today's, or those that a closed period was frozen with. */
  settings: Settings;
  dimensions: Dimensions;
  rates: Sheet;
  /** For each line: what one insertion costs. */
  cost: Float64Array;
  units: Float64Array;
  unitOf(line: number): string;
  termsOf: Prices['termsOf'];
  /** For each contact: one insertion's own reach, with what is retained. */
  reach: Float64Array;
  onSale: boolean[];
  /** The products to report, in the order to show them. */
  shownProducts: number[];
  /** One for each product. */
  goals: Goal[];
  budget: Budget;
  bounds: Bounds;
  /** Each is null without its table. */
  reachCurves: CurveFinder<ReachCurve> | null;
  response: PeriodResponse | null;
  /** By line. */
  bookings: Map<number, Booking>;
  /** The deals whose last period this is. */
  deals: Deal[];
  /** The insertions to stay close to, by line. Null without a baseline, and in a closed period. */
  baseline: Float64Array | null;
  /** The baseline's lines that are no longer on the rate card. */
  withdrawn: { key: LineKey; insertions: number }[];
  /** The audiences that points are traded on, in the order of `populations`. */
  universes(): Float64Array;
  /** Null while it is open. */
  actuals: Actuals | null;
}

/** The fewest insertions that a line's bounds allow: once one must be bought, its minimum if bought applies. */
export function fewestAllowed({ min, minIfBought }: Bounds, line: number): number {
  return min[line] > 0 ? Math.max(min[line], minIfBought[line]) : 0;
}

/** A period in which every line has the fewest insertions allowed. */
export function atMinimums(period: Period): { period: Period; insertions: Float64Array } {
  return { period, insertions: period.cost.map((_, line) => fewestAllowed(period.bounds, line)) };
}

export function vendorOf({ placements, productCount }: Period, line: number): string {
  return placements[Math.floor(line / productCount)].vendor;
}

/** The booking or lead time that sets a line's minimum or maximum, if one does. */
export function holdOn(bounds: Bounds, side: 'min' | 'max', line: number): Hold | undefined {
  const hold = bounds.holds[side].get(line);
  return hold?.insertions === bounds[side][line] ? hold : undefined;
}

/** The column of `bounds` that sets a line's `minIfBought`. */
export function lotColumn({ minIfBought, sheet, rows }: Bounds, line: number): 'min_if_bought' | 'min_spend_if_bought' {
  const byCount = sheet.numbers('min_if_bought')[rows.min_if_bought[line]] === minIfBought[line];
  return byCount || rows.min_spend_if_bought[line] < 0 ? 'min_if_bought' : 'min_spend_if_bought';
}

export function mostAllowed({ max, minIfBought }: Bounds, line: number): number {
  return max[line] < minIfBought[line] ? 0 : max[line];
}
