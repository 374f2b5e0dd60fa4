import { lesserRole } from '../../access/lesser-role.js';
import { authoriseAccount } from '../../access/policy.js';
import { API_TOKEN_PREFIX, hashToken, newToken } from '../../access/tokens.js';
import type { ApiToken, Role } from '../../generated/prisma/client.js';
import { badInput, found, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import type { Caller } from '../../request/context.js';
import { audit } from '../audit/audit.js';
import { beginPeopleChange } from './lock-people.js';

export interface NewApiToken {
  apiToken: ApiToken;
  token: string;
}

export function createApiToken(
  { db, actor }: Caller,
  firmId: string,
  input: string,
  { expiresAt, role }: { expiresAt?: Date | null; role?: Role | null } = {},
): Promise<NewApiToken> {
  const { tokenHash } = authoriseAccount(actor);
  return db.$transaction(async (tx) => {
    const self = await beginPeopleChange(tx, actor, 'READ', firmId);
    // A token must not slip past a reset that ended this session while it waited for its turn.
    if (!(await tx.session.findUnique({ where: { tokenHash } })))
      throw new UserError('UNAUTHENTICATED', 'Sign in first.');
    const name = checkName(input);
    if (expiresAt && expiresAt <= new Date()) throw badInput('The expiry must be in the future.');
    if (role && lesserRole(self.role, role) !== role)
      throw badInput(`The ${role.toLowerCase()} role can do things that yours cannot, so your token cannot have it.`);
    const token = newToken(API_TOKEN_PREFIX);
    await audit(tx, self, 'TOKEN_CREATED', { token: name });
    const apiToken = await tx.apiToken.create({
      data: { memberId: self.id, name, tokenHash: hashToken(token), expiresAt, role },
    });
    return { apiToken, token };
  });
}

export function revokeApiToken({ db, actor }: Caller, id: string): Promise<ApiToken> {
  return db.$transaction(async (tx) => {
    const where = { id, revokedAt: null, memberId: { in: [...actor.memberships.values()].map((self) => self.id) } };
    const { member, name } = found(await tx.apiToken.findFirst({ where, include: { member: true } }), 'API token');
    await audit(tx, await beginPeopleChange(tx, actor, 'READ', member.firmId), 'TOKEN_REVOKED', { token: name });
    return tx.apiToken.update({ where: { id }, data: { revokedAt: new Date() } });
  });
}
