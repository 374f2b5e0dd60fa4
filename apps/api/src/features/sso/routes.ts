import { parse } from 'cookie';
import { type Request, type Response, Router } from 'express';
import { reasonOf } from '../../platform/operator-error.js';
import type { Services } from '../../platform/services.js';
import { cookieOptions, setSessionCookie } from '../accounts/sessions.js';
import { identityOf } from './identity.js';
import { type Refusal, signOn } from './sign-on.js';

const ATTEMPT_COOKIE = 'reachplan_sign_on';
/** The sign-in page reads this one, to ask which firm is meant. */
const FIRMS_COOKIE = 'reachplan_firms';
const ATTEMPT_MS = 15 * 60_000;
/** These two keep the cookies under a browser's 4 kB. */
const [LONGEST_PATH, MOST_FIRMS] = [1000, 12];

const PARTS = ['provider', 'firm', 'next', 'state', 'nonce', 'verifier'] as const;
type Attempt = Record<(typeof PARTS)[number], string>;

/** Whatever a browser sends, this gives short text for each part, and a path of this site for `next`. */
function readAttempt(search: string): Attempt {
  const given = new URLSearchParams(search);
  const parts = PARTS.map((part) => [part, given.get(part) ?? ''] as const);
  const attempt = Object.fromEntries(
    parts.map(([part, text]) => [part, text.length > LONGEST_PATH || /\p{Cc}/u.test(text) ? '' : text]),
  ) as Attempt;
  return { ...attempt, next: /^\/(?![/\\])/.test(attempt.next) ? attempt.next : '/' };
}

const searchOf = ({ originalUrl }: Request): string => originalUrl.replace(/^[^?]*/, '');

/** Only a code travels, so that no link can put words of its own on the page. */
function turnBack(
  response: Response,
  { next, provider }: Attempt,
  outcome: Refusal | 'expired' | 'failed' | 'choose',
): void {
  response.redirect(`/sign-in?${new URLSearchParams({ outcome, provider, next })}`);
}

/** /auth/start sends the browser to a provider, which sends it back to /auth/callback. */
export function signOnRouter({ db, log, providers }: Services): Router {
  const attemptCookie = (request: Request) => ({ ...cookieOptions(request), path: '/auth' });

  function fail(response: Response, attempt: Attempt, error: unknown): void {
    // The provider's own code for what is wrong, such as invalid_client.
    const code = error instanceof Error && 'error' in error ? String(error.error).slice(0, 100) : undefined;
    const reason = reasonOf(error instanceof Error && error.cause instanceof Error ? error.cause : error);
    log.warn({ provider: attempt.provider, code, reason }, 'Single sign-on failed');
    turnBack(response, attempt, 'failed');
  }

  return Router()
    .get('/start', async (request, response) => {
      const attempt = readAttempt(searchOf(request));
      const provider = providers.get(attempt.provider);
      if (!provider) return turnBack(response, attempt, 'failed');
      const begun = await provider.begin().catch((error: unknown) => fail(response, attempt, error));
      if (!begun) return;
      const kept = new URLSearchParams({ ...attempt, ...begun.checks }).toString();
      response.cookie(ATTEMPT_COOKIE, kept, { ...attemptCookie(request), maxAge: ATTEMPT_MS }).redirect(begun.url.href);
    })
    .get('/callback', async (request, response) => {
      const attempt = readAttempt(parse(request.headers.cookie ?? '')[ATTEMPT_COOKIE] ?? '');
      const provider = providers.get(attempt.provider);
      if (!provider || attempt.state === '' || attempt.state !== request.query.state)
        return turnBack(response, attempt, 'expired');
      response.clearCookie(ATTEMPT_COOKIE, attemptCookie(request));
      const claims = await provider
        .finish(searchOf(request), attempt)
        .catch((error: unknown) => fail(response, attempt, error));
      if (!claims) return;

      const outcome = await signOn(
        db,
        provider,
        identityOf(claims, provider.settings.groupsClaim),
        attempt.firm || undefined,
      );
      if ('refusal' in outcome) return turnBack(response, attempt, outcome.refusal);
      if ('firms' in outcome) {
        const firms = outcome.firms.slice(0, MOST_FIRMS).map(({ id, name }) => [id, [...name].slice(0, 28).join('')]);
        const options = { ...cookieOptions(request), httpOnly: false, path: '/sign-in', maxAge: ATTEMPT_MS };
        return turnBack(response.cookie(FIRMS_COOKIE, JSON.stringify(firms), options), attempt, 'choose');
      }
      setSessionCookie({ http: { request, response } }, outcome.session);
      response.redirect(provider.settings.publicUrl + attempt.next);
    });
}
