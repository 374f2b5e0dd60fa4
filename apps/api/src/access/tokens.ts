import { createHash, randomBytes } from 'node:crypto';

export const API_TOKEN_PREFIX = 'rpt_';

export function newToken(prefix = ''): string {
  return prefix + randomBytes(32).toString('hex');
}

/** Tokens are random and long, so a fast hash is enough to make the stored form useless. */
export function hashToken(token: string): string {
  return createHash('sha256').update(token).digest('hex');
}
