import { newToken } from '../../access/tokens.js';
import type { Member, Role } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { badInput, UserError } from '../../platform/errors.js';
import { checkName } from '../../platform/input.js';
import { hashPassword } from './passwords.js';

export function checkEmail(input: string): string {
  const email = checkName(input, 'The email address').toLowerCase();
  if (!/^[^\s@]+@[^\s@]+$/.test(email)) throw badInput(`"${input}" is not an email address.`);
  return email;
}

interface NewMember {
  firmId: string;
  email: string;
  name: string;
  role: Role;
  /** Null for someone who joins by single sign-on. */
  password: string | null;
  seesPrices?: boolean;
}

/** Adds someone to a firm, or takes a removed member back. The password opens this firm only. */
export async function addMember(tx: Tx, { firmId, role, password, ...input }: NewMember): Promise<Member> {
  const email = checkEmail(input.email);
  const user = await tx.user.upsert({ where: { email }, create: { email, salt: newToken() }, update: { email } });
  const where = { firmId_userId: { firmId, userId: user.id } };
  const existing = await tx.member.findUnique({ where });
  if (existing && !existing.removedAt) throw new UserError('CONFLICT', `${email} is already a member.`);
  const data = {
    name: checkName(input.name),
    role,
    passwordHash: password === null ? '' : await hashPassword(password, user.salt),
    seesPrices: input.seesPrices ?? true,
    removedAt: null,
  };
  return tx.member.upsert({ where, create: { ...data, firmId, userId: user.id }, update: data });
}
