import type { Member, Role } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { beginMemberChange } from './begin-member-change.js';
import { revokeLinks } from './links.js';
import { beginPeopleChange } from './lock-people.js';

export async function isLastAdmin(tx: Tx, { id, firmId, role }: Member): Promise<boolean> {
  return (
    role === 'ADMIN' && !(await tx.member.findFirst({ where: { firmId, role, removedAt: null, id: { not: id } } }))
  );
}

async function requireAnotherAdmin(tx: Tx, member: Member): Promise<void> {
  if (await isLastAdmin(tx, member))
    throw new UserError('CONFLICT', `${member.name} is the last admin. Make someone else an admin first.`);
}

export async function setRole(tx: Tx, id: string, role: Role): Promise<Member> {
  // Otherwise a demoted admin could use a link that they kept to become one again.
  await revokeLinks(tx, { createdById: id });
  return tx.member.update({ where: { id }, data: { role } });
}

export function changeRole({ db, actor }: Caller, id: string, role: Role, from?: Role | null): Promise<Member> {
  return db.$transaction(async (tx) => {
    const { admin, member, email } = await beginMemberChange(tx, actor, id);
    if (member.role === role) return member;
    if (from && from !== member.role)
      throw new UserError(
        'CONFLICT',
        `Someone has just changed the role of ${member.name} to ${member.role.toLowerCase()}.`,
      );
    await requireAnotherAdmin(tx, member);
    await audit(tx, admin, 'ROLE_CHANGED', { name: member.name, email, from: member.role, to: role });
    return setRole(tx, id, role);
  });
}

/** Gives a member another password, and ends every other way in that they, or someone posing as them, have had. */
export async function replaceCredentials(tx: Tx, { id, userId }: Member, passwordHash: string): Promise<Member> {
  const member = await tx.member.update({ where: { id }, data: { passwordHash, issuer: null, subject: null } });
  await tx.apiToken.updateMany({ where: { memberId: id, revokedAt: null }, data: { revokedAt: new Date() } });
  await revokeLinks(tx, { OR: [{ memberId: id }, { createdById: id }] });
  // A session with the old password no longer opens this firm, and is kept only if it opens another.
  const others = await tx.member.findMany({ where: { userId, removedAt: null, passwordHash: { not: passwordHash } } });
  const opensNothing = { userId, memberId: null, passwordHash: { notIn: others.map((other) => other.passwordHash) } };
  await tx.session.deleteMany({ where: { OR: [opensNothing, { memberId: id }] } });
  return member;
}

export function removeMember({ db, actor }: Caller, id: string): Promise<Member> {
  return db.$transaction(async (tx) => {
    const { admin, member, email } = await beginMemberChange(tx, actor, id);
    await requireAnotherAdmin(tx, member);
    await replaceCredentials(tx, member, '');
    await tx.teamMember.deleteMany({ where: { memberId: id } });
    await audit(tx, admin, 'REMOVED', { name: member.name, email });
    return tx.member.update({ where: { id }, data: { removedAt: new Date() } });
  });
}

export function changeName({ db, actor }: Caller, firmId: string, input: string): Promise<Member> {
  return db.$transaction(async (tx) => {
    const self = await beginPeopleChange(tx, actor, 'READ', firmId);
    const name = checkName(input);
    if (name !== self.name) await audit(tx, self, 'RENAMED', { from: self.name, to: name });
    return tx.member.update({ where: { id: self.id }, data: { name } });
  });
}
