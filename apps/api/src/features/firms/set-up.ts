import type { Actor } from '../../access/actor.js';
import { authoriseSetUp } from '../../access/policy.js';
import { advisoryLock, sharedAdvisoryLock, type Tx } from '../../platform/database/db.js';
import { badInput } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';

/** Starts a change to a firm's catalogue or cycles. Such changes take turns. */
export async function beginSetUp(tx: Tx, actor: Actor, firmId: string): Promise<void> {
  await authoriseSetUp(tx, actor, firmId, "change the firm's products, segments, periods, media and cycles");
  await lockSetUpShared(tx, firmId);
  await tx.firm.update({ where: { id: firmId }, data: { catalogueVersion: { increment: 1 } } });
  await publish(tx, { firmId, kind: 'catalogue', id: firmId });
}

/** Before taking something away: waits for the edits under way, which may be about to use it, and holds back new ones. */
export async function lockSetUpExclusive(tx: Tx, firmId: string): Promise<void> {
  await advisoryLock(tx, firmId);
}

/** The other half of `lockSetUpExclusive`: nothing is taken from the firm's set-up until this transaction ends. */
export async function lockSetUpShared(tx: Tx, firmId: string): Promise<void> {
  await sharedAdvisoryLock(tx, firmId);
}

export function checkOrder(ids: string[], present: { id: string | number }[]): void {
  const given = new Set(ids);
  if (ids.length !== present.length || !present.every(({ id }) => given.has(String(id)))) {
    throw badInput('The new order must list each of them once. Reload, in case someone has just added or deleted one.');
  }
}
