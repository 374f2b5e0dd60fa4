import { checkCell } from '@reachplan/model';
import type { Claims } from '../../platform/provider.js';

/** Someone whom a provider vouches for. */
export interface Identity {
  issuer: string;
  subject: string;
  /** Only an address that the provider knows to be theirs. */
  email: string | null;
  name: string | null;
  /** Null if the provider says that it has left them out. */
  groups: string[] | null;
}

const GOOGLE = 'https://accounts.google.com';

/** Some providers send a boolean as text. */
const isTrue = (claim: unknown): boolean => claim === true || claim === 'true' || claim === '1';

function verifiedEmail({ iss, email, email_verified, xms_edov, hd }: Claims): string | null {
  if (typeof email !== 'string' || /\p{Cc}/u.test(email)) return null;
  // Only ASCII is folded: the Kelvin sign, for one, would otherwise become someone else's k.
  const address = email.trim().replace(/[A-Z]/g, (letter) => letter.toLowerCase());
  // Google checked any other address only when the account was made, and it may have changed hands since.
  if (iss === GOOGLE && !hd && !address.endsWith('@gmail.com')) return null;
  // Entra has no email_verified. Its xms_edov says that the tenant owns the address's domain.
  return isTrue(email_verified) || isTrue(xms_edov) ? address : null;
}

function groupsIn(claims: Claims, claim: string): string[] | null {
  if (claims[claim] !== undefined) return [claims[claim]].flat().filter((group) => typeof group === 'string');
  // Past 200 groups, Entra sends a pointer in their place.
  const isLeftOut = Object.hasOwn(claims._claim_names ?? {}, claim) || (claim === 'groups' && isTrue(claims.hasgroups));
  return isLeftOut ? null : [];
}

export function identityOf(claims: Claims, groupsClaim: string): Identity {
  const { value: name } = checkCell(
    { name: 'name', label: 'Name', help: '', type: 'name' },
    typeof claims.name === 'string' ? claims.name : null,
  );
  return {
    issuer: claims.iss,
    subject: claims.sub,
    email: verifiedEmail(claims),
    name: typeof name === 'string' && name !== '' ? name : null,
    groups: groupsIn(claims, groupsClaim),
  };
}
