import type { IncomingMessage } from 'node:http';
import { parse } from 'cookie';
import type { Role } from '../generated/prisma/enums.js';
import type { Tx } from '../platform/database/db.js';
import { lesserRole } from './lesser-role.js';
import { API_TOKEN_PREFIX, hashToken } from './tokens.js';

export const SESSION_COOKIE = 'reachplan_session';
const LAST_USED_PRECISION_MS = 60_000;

export interface Membership {
  /** The member's id. */
  id: string;
  firmId: string;
  name: string;
  role: Role;
  /** As stored. Ask the policy's `seesPrices`. */
  seesPrices: boolean;
}

/** Someone signed in. It is plain data, so it can be sent to a thread. */
export interface Actor {
  userId: string;
  email: string;
  /** Null for an API token, which opens one firm and cannot manage the account. Single sign-on has no password. */
  session: { tokenHash: string; passwordHash: string | null } | null;
  /** By firm id. */
  memberships: Map<string, Membership>;
}

export function bearerToken(authorization: unknown): string | undefined {
  return typeof authorization === 'string' ? /^Bearer +(\S+)$/i.exec(authorization)?.[1] : undefined;
}

export function tokenOf(request: IncomingMessage): string | undefined {
  return bearerToken(request.headers.authorization) ?? parse(request.headers.cookie ?? '')[SESSION_COOKIE];
}

type Holder = Membership & { userId: string; email: string; passwordHash: string | null };

function actorOf(holders: Holder[], session: Actor['session']): Actor {
  const [{ userId, email }] = holders;
  const memberships = new Map(
    holders.map(({ id, firmId, name, role, seesPrices }) => [firmId, { id, firmId, name, role, seesPrices }]),
  );
  return { userId, email, session, memberships };
}

/** Rights are read afresh for every request, so a change to them takes effect at once. */
export async function authenticate(db: Tx, token: string): Promise<Actor | null> {
  const tokenHash = hashToken(token);
  if (token.startsWith(API_TOKEN_PREFIX)) return authenticateApiToken(db, tokenHash);
  const holders = await db.$queryRaw<Holder[]>`
    SELECT m.id, m.firm_id AS "firmId", m.name, m.role::text, m.sees_prices AS "seesPrices",
      u.id AS "userId", u.email, s.password_hash AS "passwordHash"
    FROM sessions s
    JOIN users u ON u.id = s.user_id
    JOIN members m ON m.user_id = u.id AND m.removed_at IS NULL
    JOIN firms f ON f.id = m.firm_id
    WHERE s.token_hash = ${tokenHash} AND s.expires_at > now()
      AND (m.id = s.member_id OR (m.password_hash = s.password_hash AND NOT f.provider_required))`;
  return holders.length === 0 ? null : actorOf(holders, { tokenHash, passwordHash: holders[0].passwordHash });
}

async function authenticateApiToken(db: Tx, tokenHash: string): Promise<Actor | null> {
  const apiToken = await db.apiToken.findFirst({
    where: { tokenHash, revokedAt: null, member: { removedAt: null } },
    include: { member: { include: { user: true } } },
  });
  if (!apiToken || (apiToken.expiresAt && apiToken.expiresAt <= new Date())) return null;
  if (Date.now() - (apiToken.lastUsedAt?.getTime() ?? 0) > LAST_USED_PRECISION_MS) {
    await db.apiToken.update({ where: { id: apiToken.id }, data: { lastUsedAt: new Date() } });
  }
  const { member } = apiToken;
  const role = lesserRole(member.role, apiToken.role ?? member.role);
  return actorOf([{ ...member, role, email: member.user.email }], null);
}

/** The tenant filter for a query's `where`: another firm's records are simply not found. */
export function inFirmsOf(actor: Actor): { firmId: { in: string[] } } {
  return { firmId: { in: [...actor.memberships.keys()] } };
}
