import { type Actor, inFirmsOf, type Membership } from '../../access/actor.js';
import type { Member } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { found } from '../../platform/errors.js';
import { beginPeopleChange, publishAccessChange } from './lock-people.js';

/** Starts an admin's change to one present member. */
export async function beginMemberChange(
  tx: Tx,
  actor: Actor,
  id: string,
): Promise<{ admin: Membership; member: Member; email: string }> {
  const query = { where: { id, removedAt: null, ...inFirmsOf(actor) }, include: { user: true } };
  const { firmId } = found(await tx.member.findFirst(query), 'member');
  const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', firmId);
  const { user, ...member } = found(await tx.member.findFirst(query), 'member');
  await publishAccessChange(tx, member);
  return { admin, member, email: user.email };
}
