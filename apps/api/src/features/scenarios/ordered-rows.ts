// Orders say what some rows of `bookings` must be. Booking writes those to `ordered_lines`, and they are only read here.
import { nameKey, type Row } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import type { Catalogue } from '../firms/catalogue.js';
import { latest, readRows, type StoredRow } from './row-store.js';
import { changedColumns, decodeRow, type ItemIds, keyOf, type RowChange } from './rows.js';

export interface OrderedRow {
  rowId: string;
  identity: string;
  row: Row;
}

export function decodeOrdered(
  catalogue: Catalogue,
  { rowId, identity, itemIds, cells }: { rowId: string; identity: string; itemIds: unknown; cells: unknown },
): OrderedRow {
  return { rowId, identity, row: decodeRow(catalogue, 'bookings', itemIds as ItemIds, cells as Row) };
}

/** The row that a scenario must have for the line. One that was wholly cancelled for nothing has none. */
export function rowCalledFor({ row }: Pick<OrderedRow, 'row'>): Row | null {
  return row.insertions || row.fees_paid ? row : null;
}

/** The columns, keys apart, in which a row is not as it was ordered. */
export function departures(ordered: OrderedRow, row: Row | null): string[] {
  const values = (of: Row | null): Row => ({ ...of, fees_paid: of?.fees_paid || null });
  const keys = { ...keyOf('bookings', ordered.row), ...keyOf('bookings', row ?? {}) };
  return changedColumns(values(rowCalledFor(ordered)), values(row)).filter((column) => !(column in keys));
}

/** The firm's items keep their ids when they are renamed, so another one is another line. */
function mayBeSameLine({ row: ordered }: OrderedRow, row: Row): boolean {
  return ['period', 'medium', 'product'].every((column) => row[column] == null || row[column] === ordered[column]);
}

/** Each ordered line's row: the one with its key, or else the one that had it before a name in it was corrected. */
export function pairWithRows<Ordered extends OrderedRow>(
  ordered: Ordered[],
  rows: StoredRow[],
): Map<Ordered, StoredRow> {
  const byId = new Map(rows.map((stored) => [stored.rowId, stored]));
  const taken = new Set(ordered.map(({ rowId }) => rowId));
  const others = new Map(rows.filter(({ rowId }) => !taken.has(rowId)).map((stored) => [stored.identity, stored]));
  const pairs = new Map<Ordered, StoredRow>();
  for (const line of ordered) {
    const stored = byId.get(line.rowId) ?? others.get(line.identity);
    if (stored && (stored.rowId === line.rowId || mayBeSameLine(line, stored.row))) pairs.set(line, stored);
  }
  return pairs;
}

/** Finds the one of these orders that a row names. */
export function orderNamedBy(orders: { number: string }[]): (row: Row | null) => string | undefined {
  const numbers = new Map(orders.map(({ number }) => [nameKey(number), number]));
  return (row) => numbers.get(nameKey(String(row?.order ?? '')));
}

/** A test of whether the rates, once changed, still offer a booking's placement under the names that it has. */
async function offeredAfter(
  db: Tx,
  catalogue: Catalogue,
  scenario: Scenario,
  changes: RowChange[],
): Promise<(booking: Row) => boolean> {
  const own = changes.filter(({ table }) => table === 'rates');
  const ended = new Set(own.map(({ rowId, renamedFrom }) => renamedFrom ?? rowId));
  const stored = await readRows(db, catalogue, latest(scenario), { table: 'rates' });
  const rates = [
    ...stored.filter(({ rowId }) => !ended.has(rowId)).map(({ row }) => row),
    ...own.map(({ after }) => after),
  ];
  const placement = (row: Row): string =>
    JSON.stringify(['segment', 'medium', 'vehicle', 'slot'].map((column) => nameKey(String(row[column] ?? ''))));
  const offered = new Set(rates.flatMap((row) => (row ? placement(row) : [])));
  return (booking) => offered.has(placement(booking)) || offered.has(placement({ ...booking, segment: null }));
}

/**
 * The changes that would leave a row of `bookings` at odds with the cycle's orders, each with the reason. A row may
 * follow the rate card to a vehicle's, slot's or group's new name.
 */
export async function findAgainstOrders(
  db: Tx,
  catalogue: Catalogue,
  scenario: Scenario,
  changes: RowChange[],
): Promise<Map<RowChange, string>> {
  const against = new Map<RowChange, string>();
  const own = changes.filter(({ table }) => table === 'bookings');
  const where = { cycleId: scenario.cycleId };
  // A new scenario may start from any file, and then says how it differs.
  const orders = own.length > 0 && scenario.revision > 0 ? await db.order.findMany({ where }) : [];
  if (orders.length === 0) return against;
  const records = await db.orderedLine.findMany({ where, omit: { amounts: true } });
  const ordered = records.map((record) => decodeOrdered(catalogue, record));
  const pairs = pairWithRows(ordered, await readRows(db, catalogue, latest(scenario), { table: 'bookings' }));
  const byRow = new Map([...pairs].map(([line, { rowId }]) => [rowId, line]));
  const byId = new Map(ordered.map((line) => [line.rowId, line]));
  const rowless = new Map(ordered.filter((line) => !pairs.has(line)).map((line) => [line.identity, line]));
  const orderOf = orderNamedBy(orders);
  let isOffered: ((booking: Row) => boolean) | undefined;

  for (const change of own) {
    const { rowId, renamedFrom = rowId, identity = '', before, after } = change;
    const line = (before && byRow.get(renamedFrom)) ?? byId.get(rowId) ?? rowless.get(identity);
    if (!line) {
      const order = orderOf(after);
      if (order)
        against.set(change, `order ${order} does not have this line. Only booking a plan can add to an order.`);
      continue;
    }
    let keepsLine = !after || rowId === line.rowId;
    if (after && !keepsLine && mayBeSameLine(line, after)) {
      isOffered ??= await offeredAfter(db, catalogue, scenario, changes);
      keepsLine = (!!before && rowId === renamedFrom) || (isOffered(after) && !isOffered(before ?? line.row));
    }
    if (keepsLine && departures(line, after).length === 0) continue;
    against.set(
      change,
      `this line is on order ${line.row.order}, and must stay as it was ordered. To change it, plan again and book the new plan.`,
    );
  }
  return against;
}
