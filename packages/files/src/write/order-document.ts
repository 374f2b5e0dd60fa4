import type { LineKey } from '@reachplan/model';

/*
 * One revision of an order, as its vendor gets it. It is stored as it is, so fields may be added but never changed.
 * Amounts are in whole minor units of the currency, such as 12.34, and add up exactly. Nothing here includes commission.
 */

interface Dated extends LineKey {
  /** The period's first and last days, if it has them. */
  start: string | null;
  end: string | null;
  /** What the vendor sells, in the plural: "impressions", "points", "insertions", or a medium's own such as "cm". */
  unit: string;
}

export interface OrderLine extends Dated {
  /** 0 for a line that is listed only for its fees. */
  insertions: number;
  /** In `unit`. */
  quantity: number;
  /** The list price of `ratePer` units, to 4 decimals. It is an average if they were booked at several prices. */
  rate: number;
  /** 1,000 for impressions, and otherwise 1. */
  ratePer: number;
  gross: number;
  /** A fraction of `gross`. */
  discountRate: number;
  discount: number;
  net: number;
  /** Of all its cancellations up to this revision. They are not in `net`. */
  fees: number;
  /** The share of the net price that cancelling costs. Null if it cannot be cancelled. */
  cancelFee: number | null;
  cancelUntil: string | null;
  /** Set if it had been booked before this order took it over: that booking's reference, or "" if it had none. */
  replaces: string | null;
}

export const ORDER_CHANGE_KINDS = ['added', 'changed', 'cancelled', 'confirmed'] as const;

export interface OrderChange extends Dated {
  /** `confirmed`: it had been booked without this order, and joins it as it was. */
  kind: (typeof ORDER_CHANGE_KINDS)[number];
  fromQuantity: number;
  toQuantity: number;
  /** On this order, so it is 0 for a line that joins it. */
  fromNet: number;
  toNet: number;
  fee: number;
}

export interface OrderTotals {
  gross: number;
  discount: number;
  /** Gross less discount. */
  net: number;
  /** Of all cancellations up to this revision. */
  fees: number;
  /** Net and fees. */
  beforeTax: number;
  tax: number;
  total: number;
}

/** What one revision changes. */
export interface OrderChangeSummary extends Record<OrderChange['kind'], number> {
  /** What it adds to the order's net total, and to its fees. */
  net: number;
  fees: number;
}

export interface OrderHead {
  /** Such as "PO-0007". */
  number: string;
  /** From 1. */
  revision: number;
  /** An ISO timestamp. */
  issuedAt: string;
  issuedBy: string;
  firm: string;
  cycle: string;
  vendor: string;
  address: string;
  terms: string;
  currency: string;
  /** The decimals of the currency's minor unit. */
  decimals: number;
  /** A fraction. */
  taxRate: number;
  firstPeriod: string | null;
  lastPeriod: string | null;
  start: string | null;
  end: string | null;
  lineCount: number;
  totals: OrderTotals;
  changed: OrderChangeSummary;
}

export interface OrderDocument extends OrderHead {
  /** The whole order as it now stands, by period. */
  lines: OrderLine[];
  /** Since the revision before. In revision 1 they are all of its lines. */
  changes: OrderChange[];
}
