import type { Request } from 'express';
import { SESSION_COOKIE } from '../../access/actor.js';
import { hashToken, newToken } from '../../access/tokens.js';
import type { Tx } from '../../platform/database/db.js';
import { publish } from '../../platform/events.js';
import type { Context } from '../../request/context.js';

const SESSION_MS = 14 * 24 * 3600_000;

export interface NewSession {
  token: string;
  expiresAt: Date;
}

export async function startSession(
  db: Tx,
  { userId, passwordHash }: { userId: string; passwordHash: string },
): Promise<NewSession> {
  const token = newToken();
  const expiresAt = new Date(Date.now() + SESSION_MS);
  await db.session.deleteMany({ where: { userId, expiresAt: { lt: new Date() } } });
  await db.session.create({ data: { tokenHash: hashToken(token), userId, passwordHash, expiresAt } });
  return { token, expiresAt };
}

function cookieOptions(request: Request): { httpOnly: true; sameSite: 'lax'; secure: boolean } {
  return { httpOnly: true, sameSite: 'lax', secure: request.secure };
}

/** Gives a browser the session. Scripts use the token instead. */
export function setSessionCookie({ http }: Context, session: NewSession): NewSession {
  http?.response.cookie(SESSION_COOKIE, session.token, { ...cookieOptions(http.request), expires: session.expiresAt });
  return session;
}

export async function endSession({ db, actor, http }: Context): Promise<void> {
  http?.response.clearCookie(SESSION_COOKIE, cookieOptions(http.request));
  if (!actor.session) return;
  await db.session.deleteMany({ where: { tokenHash: actor.session.tokenHash } });
  for (const firmId of actor.memberships.keys()) await publish(db, { firmId, kind: 'access', id: actor.userId });
}
