import { hashToken } from '../../access/tokens.js';
import type { AccessLink, AccessLinkKind, Firm, Member } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Services } from '../../platform/services.js';
import { addMember, checkEmail } from '../accounts/add-member.js';
import { checkNewPassword, hashPassword } from '../accounts/passwords.js';
import { type NewSession, startSession } from '../accounts/sessions.js';
import { requirePasswordsAllowed } from '../accounts/sign-in.js';
import { countAsGuess, guessesAt, guessesByLinkAt, resetAllowances, throttled } from '../accounts/throttle.js';
import { audit } from '../audit/audit.js';
import { addFirm } from '../firms/edit-firms.js';
import { usable } from './links.js';
import { lockPeople, publishAccessChange } from './lock-people.js';
import { replaceCredentials } from './members.js';

const WRONG_LINKS_PER_ADDRESS = 30;

export interface Redemption {
  token: string;
  password: string;
  name?: string | null;
  email?: string | null;
  firmName?: string | null;
  currency?: string | null;
}

async function findUsable(db: Tx, token: string): Promise<AccessLink & { firm: Firm | null }> {
  const link = await db.accessLink.findFirst({
    where: { OR: [{ tokenHash: hashToken(token) }, { mailedHash: hashToken(token) }], ...usable() },
    include: { firm: true },
  });
  if (!link || (link.kind === 'FIRST_ADMIN' && (await db.user.findFirst())))
    throw new UserError(
      'NOT_FOUND',
      'This link has been used, has expired or was cancelled. Ask an admin for a new one.',
    );
  return link;
}

export function openLink({ db, pool }: Services, token: string, address: string): ReturnType<typeof findUsable> {
  return throttled(pool, [[`link ${address}`, WRONG_LINKS_PER_ADDRESS]], () => findUsable(db, token));
}

export async function acceptInvitation(
  tx: Tx,
  link: AccessLink,
  { email, password, name }: { email: string; password: string | null; name?: string | null },
): Promise<Member> {
  const [firmId, role] = [found(link.firmId, 'firm'), found(link.role, 'role')];
  const { seesPrices } = link;
  const member = await addMember(tx, { firmId, email, name: name ?? '', role, password, seesPrices });
  const teams = await tx.team.findMany({ where: { firmId, id: { in: link.teamIds } } });
  await tx.teamMember.createMany({ data: teams.map(({ id }) => ({ teamId: id, memberId: member.id })) });
  await audit(tx, member, 'JOINED', {
    name: member.name,
    email,
    role,
    teams: teams.map((team) => team.name),
    ...(!seesPrices && { seesPrices }),
  });
  return member;
}

type Redeem = (tx: Tx, link: AccessLink, input: Redemption & { email: string }) => Promise<Member>;

const REDEEM: Record<AccessLinkKind, Redeem> = {
  async FIRST_ADMIN(tx, _link, { email, password, name, firmName, currency }) {
    const firm = await addFirm(tx, firmName ?? '', currency ?? 'USD');
    const member = await addMember(tx, { firmId: firm.id, email, name: name ?? '', role: 'ADMIN', password });
    await audit(tx, member, 'JOINED', { name: member.name, email, role: member.role, teams: [] });
    return member;
  },

  INVITATION: acceptInvitation,

  async PASSWORD_RESET(tx, link, { email, password }) {
    const { user, ...member } = await tx.member.findUniqueOrThrow({
      where: { id: found(link.memberId, 'member') },
      include: { user: true },
    });
    await audit(tx, member, 'PASSWORD_RESET', { name: member.name, email });
    return replaceCredentials(tx, member, await hashPassword(password, user.salt));
  },
};

/** Sets the password for the link's one firm, and signs in with it. Input that is refused leaves the link usable. */
export async function redeemAccessLink(services: Services, input: Redemption, address: string): Promise<NewSession> {
  const { firmId, kind, ...addressed } = await openLink(services, input.token, address);
  const email = addressed.email ?? checkEmail(input.email ?? '');
  checkNewPassword(input.password);
  if (kind !== 'PASSWORD_RESET') checkName(input.name, 'Your name');
  await countAsGuess(services.pool, guessesByLinkAt(email, address));
  const session = await services.db.$transaction(async (tx) => {
    await lockPeople(tx, firmId ?? 'the first firm');
    const link = await findUsable(tx, input.token);
    if (link.firm) requirePasswordsAllowed(link.firm);
    await tx.accessLink.update({ where: { id: link.id }, data: { usedAt: new Date() } });
    const member = await REDEEM[kind](tx, link, { ...input, email });
    await publishAccessChange(tx, member);
    return startSession(tx, member);
  });
  // The wrong guesses were at a password that is gone, unless the user has one in another firm.
  if ((await services.db.member.count({ where: { user: { email }, removedAt: null } })) === 1)
    await resetAllowances(services.pool, guessesAt(email, address));
  return session;
}
