import type { LineKey } from '../horizon/naming.js';
import type { Adjustment, Line } from '../result/types.js';
import type { DatedPeriod, PeriodCalendar } from '../tables/index.js';

/** What plans intended for some periods while those were open. */
export interface Intended {
  periods: string[];
  lines: Pick<Line, keyof LineKey | 'insertions' | 'spend' | 'impressions' | 'unit' | 'units'>[];
  adjustments: Pick<Adjustment, 'period' | 'product' | 'kind' | 'name' | 'spend'>[];
}

export interface Amount {
  spend: number;
  impressions: number;
  /** Of the lines that are bought in points or have a rating, each in the segment where it is bought. */
  points: number;
}

export interface LineAmount extends Amount {
  insertions: number;
}

/** A line, or a cost or credit that belongs to none, as it was planned, was booked and ran. */
export interface DeliveryLine extends LineKey {
  kind: 'media' | 'fixed_cost' | 'cancel_fee' | 'deal_credit';
  /** That of the fixed cost or the deal, or "". */
  name: string;
  vendor: string;
  order: string;
  /** The planner's unit, and how many of them one insertion is. */
  unit: string;
  unitsEach: number;
  campaigns: string[];
  planned: LineAmount;
  booked: LineAmount;
  /** Null while its period is open. */
  actual: LineAmount | null;
  /** The rate card's audience for the insertions that ran, and what they cost. Null while its period is open. */
  paidFor: Amount | null;
  /** The part of its actual spend that bought audience which did not come. Negative where more came. */
  undelivered: number;
  /** What the booked insertions that did not run would have cost. */
  notRun: number;
}

/** The closed periods alone, so that like is set against like. */
export interface ToDate {
  planned: Amount;
  booked: Amount;
  actual: Amount;
  paidFor: Amount;
  /** Actual impressions as a share of those paid for. */
  delivered: number | null;
  undelivered: number;
  notRun: number;
}

export interface DeliveryTotal {
  name: string;
  /** Null where none of its periods is closed. */
  toDate: ToDate | null;
  planned: Amount;
  booked: Amount;
  /** The actuals of closed periods, and what is planned for the rest. */
  expected: Amount;
}

export interface DeliveryPeriod extends DatedPeriod {
  /** The period itself, where there are no months. */
  month: string;
  closed: boolean;
  /** Whether any plan intended anything for it. */
  planned: boolean;
}

/** One vendor's lines in one medium. */
export interface Supply extends ToDate {
  vendor: string;
  medium: string;
  /** Whether all that ran is counted in points. */
  inPoints: boolean;
}

export interface Delivery {
  periods: DeliveryPeriod[];
  calendar: PeriodCalendar;
  hasMonths: boolean;
  hasCampaigns: boolean;
  /** Whether some line counts in two campaigns. */
  campaignsOverlap: boolean;
  /** Each of these five adds up to `media`, unless campaigns overlap. */
  byPeriod: DeliveryTotal[];
  byMonth: DeliveryTotal[];
  byQuarter: DeliveryTotal[];
  byVendor: DeliveryTotal[];
  /** By product where there are no campaigns. Otherwise a last total with no name has the lines that are in none. */
  byCampaign: DeliveryTotal[];
  media: DeliveryTotal;
  /** Each is named by its kind. With `media` they add up to `total`. */
  adjustments: DeliveryTotal[];
  total: DeliveryTotal;
  /** Those with something booked or run in a closed period, the most undelivered first. */
  supplies: Supply[];
  lines: DeliveryLine[];
}
