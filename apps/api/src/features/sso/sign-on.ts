import type { AccessLink, Firm, Member, Prisma } from '../../generated/prisma/client.js';
import type { Db, Tx } from '../../platform/database/db.js';
import { type NewSession, startProviderSession } from '../accounts/sessions.js';
import { audit } from '../audit/audit.js';
import { usable } from '../people/links.js';
import { lockPeople, publishAccessChange } from '../people/lock-people.js';
import { acceptInvitation } from '../people/redeem-link.js';
import { applyGroups } from './apply-groups.js';
import type { Identity } from './identity.js';

/** The sign-in page has the words for each. */
export type Refusal = 'unverified' | 'not-invited' | 'groups';

export type Outcome = { session: NewSession } | { firms: Pick<Firm, 'id' | 'name'>[] } | { refusal: Refusal };

type Entrance = { firm: Firm } & ({ member: Member } | { invitation: AccessLink; email: string });

/**
 * One way in for each firm that would have this person. Only firms that chose this provider count, so a provider can
 * vouch for nobody elsewhere. An address never takes over a member who is already someone else at the same issuer.
 */
async function entrancesOf(
  db: Tx,
  providerId: string,
  { issuer, subject, email }: Identity,
  firmId?: string,
): Promise<Entrance[]> {
  const inFirm = { firmId, firm: { providerId } };
  const asMember = async (where: Prisma.MemberWhereInput): Promise<Entrance[]> =>
    (await db.member.findMany({ where: { ...where, ...inFirm, removedAt: null }, include: { firm: true } })).map(
      ({ firm, ...member }) => ({ firm, member }),
    );
  const entrances = await asMember({ issuer, subject });
  if (email !== null) {
    entrances.push(...(await asMember({ user: { email }, OR: [{ issuer: null }, { issuer: { not: issuer } }] })));
    const where = { ...inFirm, ...usable(), email, kind: 'INVITATION' } as const;
    for (const { firm, ...invitation } of await db.accessLink.findMany({ where, include: { firm: true } }))
      if (firm) entrances.push({ firm, invitation, email });
  }
  return entrances.filter(({ firm }, at) => entrances.findIndex((other) => other.firm.id === firm.id) === at);
}

async function enter(tx: Tx, entrance: Entrance, name: string | null): Promise<Member> {
  if ('member' in entrance) return entrance.member;
  const { invitation, email } = entrance;
  await tx.accessLink.update({ where: { id: invitation.id }, data: { usedAt: new Date() } });
  return acceptInvitation(tx, invitation, { email, name: name ?? email, password: null });
}

/** Opens one firm. Someone who has several is asked which, unless `firmId` says. */
export async function signOn(
  db: Db,
  provider: { id: string; label: string },
  identity: Identity,
  firmId?: string,
): Promise<Outcome> {
  const refused = { refusal: identity.email === null ? 'unverified' : 'not-invited' } as const;
  const firms = (await entrancesOf(db, provider.id, identity, firmId)).map(({ firm: { id, name } }) => ({ id, name }));
  if (firms.length !== 1) return firms.length === 0 ? refused : { firms };
  const [{ id }] = firms;

  return db.$transaction(async (tx): Promise<Outcome> => {
    await lockPeople(tx, id);
    const entrance = (await entrancesOf(tx, provider.id, identity, id)).at(0);
    if (!entrance) return refused;
    const rules = await tx.groupRule.findMany({ where: { firmId: id }, orderBy: { position: 'asc' } });
    const { issuer, subject, groups } = identity;
    if (groups === null && rules.length > 0) return { refusal: 'groups' };

    const member = await enter(tx, entrance, identity.name);
    const { email } = await tx.user.findUniqueOrThrow({ where: { id: member.userId } });
    const who = { name: member.name, email, provider: provider.label };
    const isNew = member.issuer !== issuer;
    if (isNew) {
      await tx.member.update({ where: { id: member.id }, data: { issuer, subject } });
      await audit(tx, member, 'IDENTITY_LINKED', { ...who, issuer, subject });
    }
    const changed = await applyGroups(tx, member, rules, groups ?? []);
    if (changed) await audit(tx, member, 'GROUPS_APPLIED', { ...who, ...changed });
    if (isNew || changed) await publishAccessChange(tx, member);
    return { session: await startProviderSession(tx, member) };
  });
}
