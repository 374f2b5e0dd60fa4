import { UserError } from '../../platform/errors.js';
import type { Services } from '../../platform/services.js';
import { hashPassword } from './passwords.js';
import { type NewSession, startSession } from './sessions.js';
import { guessesAt, throttled } from './throttle.js';

const FAILURES_PER_ADDRESS = 200;

export function signIn(
  { db, pool }: Services,
  typedEmail: string,
  password: string,
  address: string,
): Promise<NewSession> {
  const email = typedEmail.trim().toLowerCase().replaceAll('\0', '');
  return throttled(pool, [...guessesAt(email, address), [`address ${address}`, FAILURES_PER_ADDRESS]], async () => {
    const user = await db.user.findUnique({ where: { email } });
    // An unknown email takes as long as a wrong password.
    const passwordHash = await hashPassword(password, user?.salt ?? 'no such user');
    const member = await db.member.findFirst({ where: { userId: user?.id ?? '', passwordHash, removedAt: null } });
    if (!member) throw new UserError('UNAUTHENTICATED', 'The email or password is wrong.');
    return startSession(db, member);
  });
}
