import type { LineKey, Row } from '@reachplan/model';
import { batches, type Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { decodeOrdered, type OrderedRow } from '../scenarios/ordered-rows.js';
import { encodeRow } from '../scenarios/rows.js';

/** The values of a row of `bookings`, whether an order has it or not. */
export interface Booked {
  insertions: number;
  /** All in. */
  price: number;
  cancelFee: number | null;
  cancelUntil: string | null;
  feesPaid: number;
}

/** What an ordered line is worth. Only `fees` is rounded to the minor unit, since each fee is printed as it falls due. */
export interface Amounts {
  start: string | null;
  end: string | null;
  unit: string;
  ratePer: number;
  quantity: number;
  gross: number;
  net: number;
  commission: number;
  /** What the plan that last changed it counted, before the price was averaged. */
  spend: number;
  fees: number;
  commissionOnFees: number;
  /** Paid before the order took the line over. */
  earlierFees: number;
  /** The most by which rounding prices and fees can have moved its all-in cost from its net and commission. */
  leeway: number;
  replaces: string | null;
}

export interface OrderedLine extends OrderedRow {
  orderId: string;
  planId: string;
  amounts: Amounts;
}

export function lineKeyOf(row: Row): LineKey {
  const name = (column: string): string => String(row[column] ?? '');
  return {
    period: name('period'),
    segment: name('segment'),
    medium: name('medium'),
    vehicle: name('vehicle'),
    slot: name('slot'),
    product: name('product'),
  };
}

export function bookedIn(row: Row, todaysCost = 0): Booked {
  return {
    insertions: Number(row.insertions ?? 0),
    price: Number(row.price ?? todaysCost),
    cancelFee: row.cancel_fee == null ? null : Number(row.cancel_fee),
    cancelUntil: row.cancel_until == null ? null : String(row.cancel_until),
    feesPaid: Number(row.fees_paid ?? 0),
  };
}

export async function readOrderedLines(db: Tx, catalogue: Catalogue, cycleId: string): Promise<OrderedLine[]> {
  return (await db.orderedLine.findMany({ where: { cycleId } })).map((record) => ({
    ...decodeOrdered(catalogue, record),
    orderId: record.orderId,
    planId: record.planId,
    amounts: record.amounts as unknown as Amounts,
  }));
}

export async function replaceOrderedLines(
  tx: Tx,
  catalogue: Catalogue,
  cycleId: string,
  replaced: OrderedLine[],
  lines: OrderedLine[],
): Promise<void> {
  const rowIds = replaced.map(({ rowId }) => rowId);
  await tx.$executeRaw`DELETE FROM ordered_lines WHERE cycle_id = ${cycleId} AND row_id = ANY(${rowIds}::text[])`;
  for (const batch of batches(lines)) {
    const packed = batch.map(({ row, ...line }) => ({ ...line, ...encodeRow(catalogue, 'bookings', row) }));
    await tx.$executeRaw`
      INSERT INTO ordered_lines (cycle_id, row_id, identity, item_ids, cells, order_id, plan_id, amounts)
      SELECT ${cycleId}, r->>'rowId', r->>'identity', r->'itemIds', r->'cells', r->>'orderId', r->>'planId', r->'amounts'
      FROM jsonb_array_elements(${JSON.stringify(packed)}::text::jsonb) r`;
  }
}
