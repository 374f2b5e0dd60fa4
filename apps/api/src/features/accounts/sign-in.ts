import type { Firm } from '../../generated/prisma/client.js';
import { UserError } from '../../platform/errors.js';
import type { Services } from '../../platform/services.js';
import { hashPassword } from './passwords.js';
import { type NewSession, startSession } from './sessions.js';
import { guessesAt, throttled } from './throttle.js';

const FAILURES_PER_ADDRESS = 200;

export function requirePasswordsAllowed({ name, providerRequired }: Firm): void {
  if (providerRequired)
    throw new UserError('FORBIDDEN', `${name} requires single sign-on, so a password does not open it.`);
}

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
    const member = await db.member.findFirst({
      where: { userId: user?.id ?? '', passwordHash, removedAt: null },
      include: { firm: true },
      orderBy: { firm: { providerRequired: 'asc' } },
    });
    if (!member) throw new UserError('UNAUTHENTICATED', 'The email or password is wrong.');
    requirePasswordsAllowed(member.firm);
    return startSession(db, member);
  });
}
