import type { AuditKind } from '../features/audit/audit.js';
import { issueLink, revokeLinks } from '../features/people/links.js';
import type { Db } from '../platform/database/db.js';
import { OperatorError } from '../platform/operator-error.js';

/** A one-time link for each of the user's firms, for when no admin is left who can sign in and make one. */
export function createResetLinks(db: Db, typedEmail: string): Promise<{ firm: string; path: string }[]> {
  const email = typedEmail.trim().toLowerCase();
  return db.$transaction(async (tx) => {
    const members = await tx.member.findMany({
      where: { user: { email }, removedAt: null },
      include: { firm: true },
      orderBy: { createdAt: 'asc' },
    });
    if (members.length === 0) throw new OperatorError(`No member has the email address ${email}.`);
    const links = [];
    for (const { id: memberId, firmId, firm, name } of members) {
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
