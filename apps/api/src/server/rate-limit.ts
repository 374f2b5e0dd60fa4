import { RateLimiterMemory, type RateLimiterRes } from 'rate-limiter-flexible';
import { hashToken } from '../access/tokens.js';
import { UserError } from '../platform/errors.js';
import { LIMITS } from '../platform/limits.js';
import type { Context } from '../request/context.js';

/** Counts one request, or throws `LIMIT_EXCEEDED` with `retryAfterSeconds`. */
export type RateLimit = (context: Context, address: string | undefined) => Promise<void>;

/** Each process counts for itself: a shared count would add a database write to every request. */
export function createRateLimit(perMinute: number = LIMITS.requestsPerMinute): RateLimit {
  const signedIn = new RateLimiterMemory({ points: perMinute, duration: 60 });
  const anonymous = new RateLimiterMemory({
    points: Math.min(perMinute, LIMITS.anonymousRequestsPerMinute),
    duration: 60,
  });
  return async (context, address = '') => {
    const [limiter, key] = context.signedIn ? [signedIn, hashToken(context.token ?? '')] : [anonymous, address];
    await limiter.consume(key).catch(({ msBeforeNext }: RateLimiterRes) => {
      const retryAfterSeconds = Math.ceil(msBeforeNext / 1000);
      const message = `At most ${limiter.points.toLocaleString('en')} requests a minute are allowed. Try again in ${retryAfterSeconds} s.`;
      throw new UserError('LIMIT_EXCEEDED', message, { retryAfterSeconds });
    });
  };
}
