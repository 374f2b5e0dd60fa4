// A copy that was made before a booking does not have it. Such a scenario, and any plan made from it, says so.
import type { LineKey } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { advisoryLock, inSnapshot, type Tx } from '../../platform/database/db.js';
import type { TaskTools } from '../../platform/threads/task.js';
import type { Caller } from '../../request/context.js';
import { type Catalogue, loadCatalogue } from '../firms/catalogue.js';
import { commitChanges, knowingGroups, openScenario } from '../scenarios/commit-changes.js';
import { departures, orderNamedBy, pairWithRows, rowCalledFor } from '../scenarios/ordered-rows.js';
import { latest, readRows, type StoredRow, type Version } from '../scenarios/row-store.js';
import { keyOf, type RowChange, rowIdOf } from '../scenarios/rows.js';
import { lineKeyOf, type OrderedLine, readOrderedLines } from './ordered-lines.js';
import { ordersOfCycles } from './read-order.js';

const LISTED = 100;

export interface OrderDifference extends LineKey {
  order: string;
  ordered: number;
  booked: number;
  columns: string[];
}

export interface OrderDifferences {
  count: number;
  message: string;
  items: OrderDifference[];
}

/** The change that makes a row what the orders call for. `line` is missing where a row names an order that lacks it. */
export interface Alignment {
  change: RowChange;
  order: string;
  columns: string[];
  line?: OrderedLine;
}

export function findAlignments(
  catalogue: Catalogue,
  orders: { number: string }[],
  ordered: OrderedLine[],
  rows: StoredRow[],
): Alignment[] {
  const pairs = pairWithRows(ordered, rows);
  const table = 'bookings';
  const differing = ordered.flatMap((line): Alignment | [] => {
    const stored = pairs.get(line);
    const before = stored?.row ?? null;
    const columns = departures(line, before);
    if (columns.length === 0) return [];
    // The row keeps the names that its own scenario uses.
    const after = rowCalledFor(line) && { ...line.row, ...keyOf(table, before ?? {}) };
    const rowId = after && stored ? rowIdOf(catalogue, table, after) : (stored ?? line).rowId;
    const renamedFrom = stored && stored.rowId !== rowId ? stored.rowId : undefined;
    const identity = line.identity === line.rowId ? undefined : line.identity;
    const change = { table, rowId, renamedFrom, identity, before, after } as const;
    return { change, order: String(line.row.order), columns, line };
  });
  const [paired, orderOf] = [new Set(pairs.values()), orderNamedBy(orders)];
  const strays = rows.flatMap((stored): Alignment | [] => {
    const order = paired.has(stored) ? undefined : orderOf(stored.row);
    const change = { table, rowId: stored.rowId, before: stored.row, after: null } as const;
    return order ? { change, order, columns: ['insertions'] } : [];
  });
  return [...differing, ...strays];
}

async function readAlignments(db: Tx, catalogue: Catalogue, cycleId: string, version: Version): Promise<Alignment[]> {
  const [orders] = await ordersOfCycles(db, [cycleId]);
  const ordered = await readOrderedLines(db, catalogue, cycleId);
  return findAlignments(catalogue, orders, ordered, await readRows(db, catalogue, version, { table: 'bookings' }));
}

/** How a version's bookings differ from the orders. Given the plan that was made from it, its own bookings are no difference. */
export async function readDifferences(
  { db }: TaskTools,
  { firmId, cycleId, version, planId }: { firmId: string; cycleId: string; version: Version; planId?: string },
): Promise<OrderDifferences | null> {
  const all = await inSnapshot(db, async (tx) => readAlignments(tx, await loadCatalogue(tx, firmId), cycleId, version));
  const found = all.filter(({ line }) => !planId || line?.planId !== planId);
  if (found.length === 0) return null;
  const numbers = [...new Set(found.map(({ order }) => order))].sort();
  const orders =
    numbers.length > 3 ? `${numbers.length} orders` : `order${numbers.length > 1 ? 's' : ''} ${numbers.join(', ')}`;
  const lines = `${found.length.toLocaleString('en')} line${found.length > 1 ? 's' : ''} of ${orders}`;
  return {
    count: found.length,
    message: planId
      ? `This plan was made from bookings that differ from ${lines}. It may cancel what is firm, or leave out fees. Bring its scenario's bookings into line, and solve again.`
      : `The bookings here differ from ${lines}. A plan made from them would not know what has been ordered.`,
    items: found.slice(0, LISTED).map(({ change: { before, after }, order, columns }) => ({
      ...lineKeyOf(after ?? before ?? {}),
      order,
      ordered: Number(after?.insertions ?? 0),
      booked: Number(before?.insertions ?? 0),
      columns,
    })),
  };
}

export function alignBookings({ db, actor }: Caller, scenarioId: string): Promise<Scenario> {
  return db.$transaction(async (tx) => {
    const editing = await knowingGroups(await openScenario(tx, actor, scenarioId));
    const { scenario, catalogue } = editing;
    await advisoryLock(tx, scenario.cycleId);
    const alignments = await readAlignments(tx, catalogue, scenario.cycleId, latest(scenario));
    const changes = alignments.map(({ change }) => change);
    return commitChanges(editing, changes, 'EDIT', 'Brought the bookings into line with the orders');
  });
}
