import type pg from 'pg';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { hashToken } from '../../access/tokens.js';
import { UserError } from '../../platform/errors.js';

const WINDOW_SECONDS = 15 * 60;

/** Each key, and how many failures it may have in the window. The tightest comes first. */
type Allowances = [key: string, failures: number][];

/** The tight limit is per address, so that a stranger cannot lock someone out with a few guesses. */
export function guessesAt(email: string, address: string): Allowances {
  return [
    [`sign-in ${address} ${email}`, 10],
    [`account ${email}`, 100],
  ];
}

/** Links have allowances of their own, since someone who needs one has often just used up those of signing in. */
export function guessesByLinkAt(email: string, address: string): Allowances {
  return guessesAt(email, address).map(([key, failures]) => [`by-link ${key}`, failures]);
}

/** All processes share the counts. */
function countersOf(pool: pg.Pool, allowances: Allowances): { key: string; limiter: RateLimiterPostgres }[] {
  return allowances.map(([key, points]) => ({
    key: hashToken(key),
    limiter: new RateLimiterPostgres({
      storeClient: pool,
      storeType: 'pool',
      tableName: 'throttles',
      tableCreated: true,
      clearExpiredByTimeout: false,
      points,
      duration: WINDOW_SECONDS,
    }),
  }));
}

export async function resetAllowances(pool: pg.Pool, allowances: Allowances): Promise<void> {
  await Promise.all(countersOf(pool, allowances).map(({ limiter, key }) => limiter.delete(key)));
}

/** Takes one from each allowance, and returns a way to give it back. */
async function consume(pool: pg.Pool, allowances: Allowances): Promise<() => Promise<unknown>> {
  const counters = countersOf(pool, allowances);
  try {
    for (const { limiter, key } of counters) await limiter.consume(key);
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const minutes = Math.ceil(refusal.msBeforeNext / 60_000);
    throw new UserError('LIMIT_EXCEEDED', `Too many attempts. Try again in ${minutes} min.`);
  }
  return () => Promise.all(counters.map(({ limiter, key }) => limiter.reward(key)));
}

/** The last attempt in line for each tightest key. */
const lastAttempts = new Map<string, Promise<unknown>>();

/**
 * Runs a guess at a secret unless one of the keys has failed too often. Every attempt counts from its start, so that
 * guesses made at once cannot slip through, and one that succeeds is given back. Attempts on one key take turns, so
 * that many right ones at once do not use up the allowance.
 */
export async function throttled<T>(pool: pg.Pool, allowances: Allowances, attempt: () => Promise<T>): Promise<T> {
  const run = async (): Promise<T> => {
    const giveBack = await consume(pool, allowances);
    const result = await attempt();
    await giveBack();
    await pool.query('DELETE FROM throttles WHERE expire < $1', [Date.now()]);
    return result;
  };
  const [[key]] = allowances;
  const turn = (lastAttempts.get(key) ?? Promise.resolve()).then(run, run);
  lastAttempts.set(key, turn);
  try {
    return await turn;
  } finally {
    if (lastAttempts.get(key) === turn) lastAttempts.delete(key);
  }
}

/**
 * Whoever sets a password in one firm learns whether the user has the same one in another. So setting one counts as a
 * guess even when it succeeds, or an admin could guess without limit through invitations and resets.
 */
export async function countAsGuess(pool: pg.Pool, allowances: Allowances): Promise<void> {
  await consume(pool, allowances);
}
