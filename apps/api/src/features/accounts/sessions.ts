import type { Request } from 'express';
import { SESSION_COOKIE } from '../../access/actor.js';
import { hashToken, newToken } from '../../access/tokens.js';
import type { Tx } from '../../platform/database/db.js';
import { publish } from '../../platform/events.js';
import type { Context } from '../../request/context.js';

const SESSION_MS = 14 * 24 * 3600_000;
/** Short, since this is how long someone whom the provider has shut out can stay. */
const PROVIDER_SESSION_MS = 12 * 3600_000;

export interface NewSession {
  token: string;
  expiresAt: Date;
}

async function storeSession(
  db: Tx,
  userId: string,
  opens: { passwordHash: string } | { memberId: string },
  lastsMs: number,
): Promise<NewSession> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + lastsMs);
  await db.session.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
  await db.session.create({ data: { tokenHash: hashToken(token), userId, ...opens, expiresAt } });
  return { token, expiresAt };
}

/** Opens each of the user's firms in which they have this password. */
export function startSession(
  db: Tx,
  { userId, passwordHash }: { userId: string; passwordHash: string },
): Promise<NewSession> {
  return storeSession(db, userId, { passwordHash }, SESSION_MS);
}

/** Opens this member's firm alone. */
export function startProviderSession(db: Tx, { id, userId }: { id: string; userId: string }): Promise<NewSession> {
  return storeSession(db, userId, { memberId: id }, PROVIDER_SESSION_MS);
}

export function cookieOptions(request: Request): { httpOnly: true; sameSite: 'lax'; secure: boolean } {
  return { httpOnly: true, sameSite: 'lax', secure: request.secure };
}

/** Gives a browser the session. Scripts use the token instead. */
export function setSessionCookie({ http }: Pick<Context, 'http'>, session: NewSession): NewSession {
  http?.response.cookie(SESSION_COOKIE, session.token, { ...cookieOptions(http.request), expires: session.expiresAt });
  return session;
}

export async function endSession({ db, actor, http }: Context): Promise<void> {
  http?.response.clearCookie(SESSION_COOKIE, cookieOptions(http.request));
  if (!actor.session) return;
  await db.session.deleteMany({ where: { tokenHash: actor.session.tokenHash } });
  for (const firmId of actor.memberships.keys()) await publish(db, { firmId, kind: 'access', id: actor.userId });
}
