import type { Actor } from '../../access/actor.js';
import { authorisePassword } from '../../access/policy.js';
import { badInput } from '../../platform/errors.js';
import type { Services } from '../../platform/services.js';
import { checkNewPassword, hashPassword } from '../accounts/passwords.js';
import { type NewSession, startSession } from '../accounts/sessions.js';
import { countAsGuess, guessesAt } from '../accounts/throttle.js';
import { audit } from '../audit/audit.js';
import { revokeLinks } from './links.js';
import { beginPeopleChange } from './lock-people.js';

/** Changes the password of each firm that this session opens, and ends all its sessions but the one returned. */
export async function changePassword(
  { db, pool }: Services,
  actor: Actor,
  { currentPassword, newPassword }: { currentPassword: string; newPassword: string },
  address: string,
): Promise<NewSession> {
  const old = authorisePassword(actor, 'change it');
  const { userId } = actor;
  checkNewPassword(newPassword);
  await countAsGuess(pool, guessesAt(actor.email, address));
  const { salt } = await db.user.findUniqueOrThrow({ where: { id: userId } });
  if ((await hashPassword(currentPassword, salt)) !== old) throw badInput('The current password is wrong.');
  const passwordHash = await hashPassword(newPassword, salt);
  return db.$transaction(async (tx) => {
    for (const firmId of [...actor.memberships.keys()].sort()) {
      const self = await beginPeopleChange(tx, actor, 'READ', firmId);
      await tx.member.update({ where: { id: self.id }, data: { passwordHash } });
      await revokeLinks(tx, { memberId: self.id });
      await audit(tx, self, 'PASSWORD_CHANGED', {});
    }
    await tx.session.deleteMany({ where: { userId, passwordHash: { in: [old, passwordHash] } } });
    return startSession(tx, { userId, passwordHash });
  });
}
