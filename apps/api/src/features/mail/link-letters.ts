import { hashToken, newToken } from '../../access/tokens.js';
import type { Db } from '../../platform/database/db.js';
import type { Letter } from '../../platform/mailer.js';
import { issueLink, joinPath, usable } from '../people/links.js';

const DAY = new Intl.DateTimeFormat('en-GB', { dateStyle: 'long', timeStyle: 'short', timeZone: 'UTC' });

export async function writeInvitation(db: Db, site: string, id: string): Promise<Letter | null> {
  const link = await db.accessLink.findFirst({ where: { id, ...usable() }, include: { firm: true, createdBy: true } });
  if (!link?.email || !link.firm || !link.role) return null;
  const token = newToken();
  await db.accessLink.update({ where: { id }, data: { mailedHash: hashToken(token) } });
  return {
    to: { name: '', address: link.email },
    subject: `Join ${link.firm.name} in Reachplan`,
    paragraphs: [
      `${link.createdBy?.name ?? 'An admin'} has invited you to ${link.firm.name}, with the ${link.role.toLowerCase()} role. To join, open this link:`,
      site + joinPath(token),
      `It works once, until ${DAY.format(link.expiresAt)} UTC. If you did not expect it, you can ignore it.`,
    ],
  };
}

/** A password belongs to a membership, so each firm gets a link. Earlier links stay good, or a stranger could cancel them by asking. */
export async function writeReset(
  db: Db,
  site: string,
  email: string,
): Promise<(Letter & { discard(): Promise<unknown> }) | null> {
  const members = await db.member.findMany({
    where: { user: { email }, removedAt: null },
    include: { firm: true },
    orderBy: { createdAt: 'asc' },
  });
  if (members.length === 0) return null;
  const ids: string[] = [];
  const ways: string[] = [];
  for (const { id: memberId, firmId, firm } of members) {
    if (firm.providerRequired) {
      ways.push(`${firm.name} has no passwords. Use single sign-on at\n${site}/sign-in`);
      continue;
    }
    const { link, path } = await issueLink(db, { kind: 'PASSWORD_RESET', firmId, email, memberId });
    ids.push(link.id);
    ways.push(`To set a new password for ${firm.name}, open\n${site}${path}`);
  }
  return {
    to: { name: '', address: email },
    subject: 'Your Reachplan password',
    paragraphs: [
      'Someone has asked to reset the password of this address.',
      ...ways,
      `${ids.length > 0 ? 'A link works once, for a day. ' : ''}If it was not you, do nothing, and nothing changes.`,
    ],
    discard: () => db.accessLink.deleteMany({ where: { id: { in: ids }, usedAt: null } }),
  };
}
