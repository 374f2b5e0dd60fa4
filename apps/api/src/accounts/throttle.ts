import type pg from 'pg';
import { RateLimiterPostgres, RateLimiterRes } from 'rate-limiter-flexible';
import { UserError } from '../core/errors.js';
import { hashToken } from './secrets.js';

const WINDOW_SECONDS = 15 * 60;

/** Each key, and how many failures it may have in the window. */
export type Allowances = [key: string, failures: number][];

/**
 * Runs a guess at a secret unless one of the keys has failed too often. Every attempt counts from its start, so that
 * guesses made at once cannot slip through, and one that succeeds is given back. All processes share the counts.
 */
export async function throttled<T>(pool: pg.Pool, allowances: Allowances, attempt: () => Promise<T>): Promise<T> {
  const counters = allowances.map(([key, points]) => ({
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
  try {
    for (const { limiter, key } of counters) await limiter.consume(key);
  } catch (refusal) {
    if (!(refusal instanceof RateLimiterRes)) throw refusal;
    const minutes = Math.ceil(refusal.msBeforeNext / 60_000);
    throw new UserError('LIMIT_EXCEEDED', `Too many failed attempts. Try again in ${minutes} min.`);
  }
  const result = await attempt();
  for (const { limiter, key } of counters) await limiter.reward(key);
  await pool.query('DELETE FROM throttles WHERE expire < $1', [Date.now()]);
  return result;
}
