import { createClient as createSocket } from 'graphql-ws';
import {
  cacheExchange,
  Client,
  fetchExchange,
  makeOperation,
  mapExchange,
  type Operation,
  subscriptionExchange,
} from 'urql';
import { type Change, EVERYTHING } from './concerns';
import { errorCode } from './errors';
import { createStore } from './store';
import { href } from './url';

/** Pages that work without signing in, and so have no shell. */
export const PUBLIC_PAGES = ['/sign-in', '/forgotten-password', '/join'];

/** False while the connection for live updates is down. */
export const connected = createStore(true);

/** Goes up whenever something may have changed on the server. */
export const changes = createStore(0);

/** The last time that each kind of change came to each scenario, as `changes` counts. */
const latest = new Map<string, { change: Change; count: number }>();

/** Asks again the live queries that these changes concern, or all of them. */
export function refreshLiveQueries(made: Change[] = [EVERYTHING]): void {
  const count = changes.get() + 1;
  for (const change of made) latest.set(`${change.kind} ${change.scenarioId}`, { change, count });
  changes.set(count);
}

export function changesSince(seen: number): Change[] {
  return [...latest.values()].flatMap(({ change, count }) => (count > seen ? [change] : []));
}

let leaving = false;

/** Loads the sign-in page afresh, so that nothing of this user's stays in memory. */
export function leaveForSignIn(next: string | null = null): void {
  // Every open query learns that the session has ended, and each new navigation would abort the last.
  if (leaving) return;
  leaving = true;
  location.replace(href('/sign-in', { next }));
}

function askToSignIn(): void {
  if (PUBLIC_PAGES.includes(location.pathname)) return;
  const here = location.pathname + location.search;
  leaveForSignIn(here === '/' ? null : here);
}

const socket = createSocket({
  url: () => `${location.origin.replace(/^http/, 'ws')}/graphql`,
  lazyCloseTimeout: 5_000,
  retryAttempts: Infinity,
  shouldRetry: () => true,
  retryWait: (retries) =>
    new Promise((resolve) => setTimeout(resolve, Math.min(500 * 2 ** retries, 5_000) * (1 + Math.random()))),
  on: {
    connected: () => connected.set(true),
    closed(event) {
      if (event instanceof CloseEvent && event.code === 1000) return;
      connected.set(false);
      // The server closes a socket whose session has ended. A query finds out whether that is why.
      if (event instanceof CloseEvent && event.code >= 4000) refreshLiveQueries();
    },
  },
});

export const client = new Client({
  url: '/graphql',
  preferGetMethod: false,
  requestPolicy: 'cache-and-network',
  exchanges: [
    mapExchange({ onError: (error) => (errorCode(error) === 'UNAUTHENTICATED' ? askToSignIn() : undefined) }),
    cacheExchange,
    fetchExchange,
    subscriptionExchange({
      forwardSubscription: (request) => ({
        subscribe: (sink) => ({ unsubscribe: socket.subscribe({ ...request, query: request.query ?? '' }, sink) }),
      }),
    }),
  ],
});

/**
 * Sends an open query again, whose answer is `stale` meanwhile. The function that `useQuery` returns does this inside a state
 * update, which React repeats with every render until a navigation has ended, and each answer would put that end off.
 */
export function askAgain(operation: Operation): void {
  client.reexecuteOperation(makeOperation('query', operation, { requestPolicy: 'network-only' }));
}
