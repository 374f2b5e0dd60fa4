import type { AuditKind } from '../features/audit/audit.js';
import { issueLink, revokeLinks } from '../features/people/links.js';
import type { Db } from '../platform/database/db.js';
import { OperatorError } from '../platform/operator-error.js';

/**
 * A one-time link for each of the user's firms, for when no admin is left who can sign in and make one. A firm that
 * requires single sign-on gets none, unless the user is its admin and `allowPasswords` lifts that.
 */
export function createResetLinks(
  db: Db,
  typedEmail: string,
  allowPasswords = false,
): Promise<{ firm: string; path: string | null }[]> {
  const email = typedEmail.trim().toLowerCase();
  return db.$transaction(async (tx) => {
    const members = await tx.member.findMany({
      where: { user: { email }, removedAt: null },
      include: { firm: true },
      orderBy: { createdAt: 'asc' },
    });
    if (members.length === 0) throw new OperatorError(`No member has the email address ${email}.`);
    const links = [];
    for (const { id: memberId, firmId, firm, name, role } of members) {
      if (firm.providerRequired) {
        if (!allowPasswords || role !== 'ADMIN') {
          links.push({ firm: firm.name, path: null });
          continue;
        }
        await tx.firm.update({ where: { id: firmId }, data: { providerRequired: false } });
        await tx.auditEvent.create({
          data: {
            firmId,
            kind: 'SIGN_IN_CHANGED' satisfies AuditKind,
            message: "The server's operator allowed passwords again.",
            detail: {},
          },
        });
      }
      await revokeLinks(tx, { memberId });
      // Nobody is signed in, so the event has no actor.
      const message = `The server's operator made a password reset link for ${name} (${email}).`;
      await tx.auditEvent.create({
        data: { firmId, kind: 'RESET_ISSUED' satisfies AuditKind, message, detail: { name, email } },
      });
      const { path } = await issueLink(tx, { kind: 'PASSWORD_RESET', firmId, email, memberId });
      links.push({ firm: firm.name, path });
    }
    return links;
  });
}
