import type { Actor, Membership } from '../../access/actor.js';
import { lesserRole } from '../../access/lesser-role.js';
import { type Action, authorise } from '../../access/policy.js';
import { advisoryLock, type Tx } from '../../platform/database/db.js';
import { notFound } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import { lockSetUpShared } from '../firms/set-up.js';

/** Makes other changes to the firm's people wait until this transaction ends. */
export async function lockPeople(tx: Tx, firmId: string): Promise<void> {
  await lockSetUpShared(tx, firmId);
  await advisoryLock(tx, `people ${firmId}`);
}

/**
 * Starts a change to a firm's people. The actor's rights are read again once it is their turn, so an admin who has just
 * been demoted cannot strike back or leave a link behind.
 */
export async function beginPeopleChange(tx: Tx, actor: Actor, action: Action, firmId: string): Promise<Membership> {
  const { id, role } = authorise(actor, action, firmId);
  await lockPeople(tx, firmId);
  const member = await tx.member.findUniqueOrThrow({ where: { id } });
  const passwordHash = actor.session?.passwordHash ?? member.passwordHash;
  if (member.removedAt || passwordHash !== member.passwordHash) throw notFound('firm');
  await publishAccessChange(tx, { firmId, userId: actor.userId });
  // An API token may have less than its member's role.
  const now = { ...member, role: lesserRole(member.role, role) };
  return authorise({ ...actor, memberships: new Map([[firmId, now]]) }, action, firmId);
}

/** Has open pages read the firm's people again, and every process check this user's open sockets. */
export function publishAccessChange(tx: Tx, { firmId, userId }: { firmId: string; userId: string }): Promise<void> {
  return publish(tx, { firmId, kind: 'access', id: userId });
}
