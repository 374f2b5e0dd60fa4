import type { OrderDocument, OrderHead } from '@reachplan/files';
import { type Actor, inFirmsOf } from '../../access/actor.js';
import { type Order, Prisma } from '../../generated/prisma/client.js';
import { manyEach } from '../../platform/database/batch.js';
import type { Tx } from '../../platform/database/db.js';
import { found } from '../../platform/errors.js';

/** A revision without its lines and changes, which grow with the order. */
export interface IssuedRevision extends OrderHead {
  id: string;
  orderId: string;
  planId: string;
}

export const ordersOfCycles = manyEach(
  (db, ids) => db.order.findMany({ where: { cycleId: { in: ids } }, orderBy: { sequence: 'asc' } }),
  ({ cycleId }) => cycleId,
);

/** Newest first. */
export const revisionsOfOrders = manyEach(
  async (db, ids): Promise<IssuedRevision[]> => {
    const records = await db.orderRevision.findMany({
      where: { orderId: { in: ids } },
      select: { id: true, orderId: true, planId: true, head: true },
      orderBy: { revision: 'desc' },
    });
    return records.map(({ head, ...ids }) => ({ ...(head as unknown as OrderHead), ...ids }));
  },
  ({ orderId }) => orderId,
);

export interface IssuedOrder extends Order {
  latest: IssuedRevision;
}

export async function readOrders(db: Tx, cycleId: string): Promise<IssuedOrder[]> {
  const [orders] = await ordersOfCycles(db, [cycleId]);
  const ids = orders.map(({ id }) => id);
  return (await revisionsOfOrders(db, ids)).map(([latest], index) => ({ ...orders[index], latest }));
}

export async function findOrder(db: Tx, actor: Actor, id: string): Promise<Order> {
  return found(await db.order.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'order');
}

export async function readPage<Part extends 'lines' | 'changes'>(
  db: Tx,
  revisionId: string,
  part: Part,
  { first, offset }: { first: number; offset: number },
): Promise<OrderDocument[Part]> {
  const [{ page }] = await db.$queryRaw<{ page: string }[]>`
    SELECT coalesce(jsonb_agg(item ORDER BY number), '[]')::text AS page
    FROM order_revisions, jsonb_array_elements(${Prisma.raw(part)}) WITH ORDINALITY AS items (item, number)
    WHERE id = ${revisionId} AND number > ${offset}::bigint AND number <= ${offset + first}::bigint`;
  return JSON.parse(page) as OrderDocument[Part];
}

/** The default is the latest revision. */
export async function readOrderDocument(
  db: Tx,
  actor: Actor,
  orderId: string,
  revision?: number | null,
): Promise<OrderDocument> {
  await findOrder(db, actor, orderId);
  const where = { orderId, revision: revision ?? undefined };
  const { head, lines, changes } = found(
    await db.orderRevision.findFirst({ where, orderBy: { revision: 'desc' } }),
    'revision of the order',
  );
  return { ...(head as object), lines, changes } as unknown as OrderDocument;
}
