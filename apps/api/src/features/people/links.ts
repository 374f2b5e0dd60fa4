import { inFirmsOf } from '../../access/actor.js';
import { hashToken, newToken } from '../../access/tokens.js';
import type { AccessLink, AccessLinkKind, Prisma, Role } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { found, notFound, UserError } from '../../platform/errors.js';
import { queueMail } from '../../platform/queue/outbox.js';
import type { Caller } from '../../request/context.js';
import { checkEmail } from '../accounts/add-member.js';
import { requirePasswordsAllowed } from '../accounts/sign-in.js';
import { audit } from '../audit/audit.js';
import { beginMemberChange } from './begin-member-change.js';
import { beginPeopleChange } from './lock-people.js';
import { checkPriceRight } from './price-right.js';

const DAY_MS = 24 * 3600_000;
const DAYS_VALID: Record<AccessLinkKind, number> = { FIRST_ADMIN: 1, INVITATION: 7, PASSWORD_RESET: 1 };

export interface NewLink {
  link: AccessLink;
  token: string;
  path: string;
}

/** Matches the links that can still be used. */
export function usable(): Prisma.AccessLinkWhereInput {
  return { usedAt: null, revokedAt: null, expiresAt: { gt: new Date() } };
}

/** A browser does not send the fragment, so the token stays out of proxies' logs. */
export function joinPath(token: string): string {
  return `/join#token=${token}`;
}

export async function issueLink(
  tx: Tx,
  data: Omit<Prisma.AccessLinkUncheckedCreateInput, 'tokenHash' | 'expiresAt'>,
): Promise<NewLink> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + DAYS_VALID[data.kind] * DAY_MS);
  const link = await tx.accessLink.create({ data: { ...data, tokenHash: hashToken(token), expiresAt } });
  return { link, token, path: joinPath(token) };
}

/** Returns how many were still usable. */
export async function revokeLinks(tx: Tx, where: Prisma.AccessLinkWhereInput): Promise<number> {
  return (await tx.accessLink.updateMany({ where: { ...where, ...usable() }, data: { revokedAt: new Date() } })).count;
}

export interface Invitation {
  firmId: string;
  email: string;
  role: Role;
  teamIds: string[];
  seesPrices?: boolean;
}

/** It replaces any earlier invitation of that address. Whether the address has an account elsewhere is never shown. */
export function inviteMember(
  { db, actor, sendsMail }: Caller,
  { firmId, role, ...input }: Invitation,
): Promise<NewLink> {
  return db.$transaction(async (tx) => {
    const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', firmId);
    const email = checkEmail(input.email);
    if (await tx.member.findFirst({ where: { firmId, removedAt: null, user: { email } } }))
      throw new UserError('CONFLICT', `${email} is already a member.`);
    const { seesPrices = true } = input;
    checkPriceRight(role, seesPrices);
    const teamIds = [...new Set(input.teamIds)];
    const teams = await tx.team.findMany({ where: { firmId, id: { in: teamIds } } });
    if (teams.length < teamIds.length) throw notFound('team');
    await revokeLinks(tx, { firmId, email });
    await audit(tx, admin, 'INVITED', {
      email,
      role,
      teams: teams.map(({ name }) => name),
      ...(!seesPrices && { seesPrices }),
    });
    const made = await issueLink(tx, {
      kind: 'INVITATION',
      firmId,
      email,
      role,
      teamIds,
      seesPrices,
      createdById: admin.id,
    });
    if (sendsMail) await queueMail(tx, { kind: 'INVITATION', linkId: made.link.id });
    return made;
  });
}

/** It replaces any earlier one. Nothing changes for the member until the link is used. */
export function createPasswordReset({ db, actor }: Caller, memberId: string): Promise<NewLink> {
  return db.$transaction(async (tx) => {
    const { admin, member, email } = await beginMemberChange(tx, actor, memberId);
    requirePasswordsAllowed(await tx.firm.findUniqueOrThrow({ where: { id: member.firmId } }));
    await revokeLinks(tx, { memberId });
    await audit(tx, admin, 'RESET_ISSUED', { name: member.name, email });
    return issueLink(tx, { kind: 'PASSWORD_RESET', firmId: member.firmId, email, memberId, createdById: admin.id });
  });
}

export function revokeAccessLink({ db, actor }: Caller, id: string): Promise<AccessLink> {
  return db.$transaction(async (tx) => {
    const link = found(await tx.accessLink.findFirst({ where: { id, ...inFirmsOf(actor) } }), 'link');
    const admin = await beginPeopleChange(tx, actor, 'ADMINISTER', found(link.firmId, 'link'));
    if ((await revokeLinks(tx, { id })) === 0)
      throw new UserError('CONFLICT', 'That link has already been used or cancelled, or has expired.');
    await audit(tx, admin, 'LINK_REVOKED', { email: link.email ?? '' });
    return link;
  });
}
