import type { Dimensions } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';
import type { Settings } from '../tables/index.js';

/*
 * The tables with every blank key resolved. Money is in ticks. A "cell" is one product in one placement, numbered
 * `placement * products + product`, and a "contact" is one product in one delivery, numbered likewise.
 */

/** Where an insertion is bought, in any period. */
export interface Place {
  /** Segment, medium, vehicle and slot. */
  ids: number[];
}

export interface Placement {
  place: Place;
  audience: number;
  unitRate: number;
  /** The row of `rates` that gave the rate. */
  row: number;
}

/** The audience that a placement has in one segment: its own, or one that it spills into. */
export interface Delivery {
  place: Place;
  /** -1 where the placement is no longer sold, but is still remembered. */
  placement: number;
  segment: number;
  audience: number;
  /** The same delivery in the previous period, or -1. */
  previous: number;
}

export interface Audiences {
  deliveries: Delivery[];
  /** A placement's deliveries run from its entry to the next one. */
  firstDelivery: Int32Array;
  /** For each contact: the potential customers that one insertion reaches. */
  customers: Float64Array;
  /** For each contact: one insertion's own reach, and the part of it that is due to retention. */
  reach: Float64Array;
  retained: Float64Array;
  /** For each contact: the part of the previous period's own reach that carries over. Null if none does. */
  carryOver: Float64Array | null;
}

export interface Prices {
  cost: Float64Array;
  units: Float64Array;
  unitOf(cell: number): string;
}

export interface Bounds {
  min: Float64Array;
  max: Float64Array;
  minIfBought: Float64Array;
  /** The row of `bounds` that gave each limit, or -1. */
  rows: Record<'min' | 'max' | 'min_if_bought', Int32Array>;
}

/** Insertions after the first `after`, up to `upTo`, count `factor` times. */
export interface Step {
  after: number;
  upTo: number;
  factor: number;
}

export interface ProductAims {
  onSale: boolean;
  weight: number;
  priority: number;
  target: number | null;
  /** The row of `goals` that gave the target, or -1. */
  targetRow: number;
  competitors: { name: string; reach: number }[];
}

export interface FixedCost {
  /** -1 for the firm's own. */
  product: number;
  name: string;
  amount: number;
}

export type Measure = 'spend' | 'spend_share' | 'insertions' | 'units' | 'impressions' | 'reach';

/** One total that a row of `rules` limits. */
export interface Rule {
  name: string;
  /** The values of its `per`, such as "T1, Radio". */
  scope: string;
  /** As the user's editor numbers it. */
  row: number;
  measure: Measure;
  min: number;
  max: number;
  /** What it adds up in each period: contacts for impressions and reach, and otherwise cells. */
  parts: { period: number; items: number[] }[];
}

export interface Period {
  index: number;
  name: string;
  start: string | null;
  end: string | null;
  /** Today's, or those that a closed period was frozen with. */
  settings: Settings;
  sheets: Record<'bounds' | 'budgets' | 'goals', Sheet>;
  dimensions: Dimensions;
  budget: number;
  reachWeight: number;
  minBudget: number;
  maxBudget: number;
  /** The row of `budgets` that gave each figure, or -1. */
  budgetRows: Record<'budget' | 'min_budget' | 'max_budget', number>;
  products: ProductAims[];
  /** The products to report, in the order to show them. */
  shownProducts: number[];
  /** `effects[product][from]`: the part of `from`'s own reach that counts for `product`. It is 1 for itself. */
  effects: Float64Array[];
  fixedCosts: FixedCost[];
  placements: Placement[];
  prices: Prices;
  audiences: Audiences;
  bounds: Bounds;
  /** Each cell's diminishing returns, where it has them. */
  response: (Step[] | undefined)[];
  /** By `segment * products + product`, with NaN where it is unknown. Null without populations. */
  populations: Float64Array | null;
  /** The rules that hold within this period. */
  rules: Rule[];
  /** What a closed period bought, by cell. Null while it is open. */
  actuals: { insertions: Float64Array; spend: Float64Array } | null;
}

export interface Scenario {
  settings: Settings;
  periods: Period[];
  /** The rules that sum over several periods. */
  spanningRules: Rule[];
  decisions: number;
}
