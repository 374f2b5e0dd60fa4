import type { ApolloServer } from '@apollo/server';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type RequestHandler, Router } from 'express';
import { GraphQLError } from 'graphql';
import { LRUCache } from 'lru-cache';
import { UserError } from '../platform/errors.js';
import { LIMITS } from '../platform/limits.js';
import type { Context } from '../request/context.js';
import { parseWithinLimits } from './query-limits.js';

const readSignedIn = express.json({ limit: LIMITS.requestBytes });
const readAnonymous = express.json({ limit: LIMITS.anonymousRequestBytes });

/** A stranger's request gets little memory. If it needs more, it is not a sign-in. */
const readBody: RequestHandler = (request, response, next) => {
  const bytes = Number(request.headers['content-length']);
  if (bytes > LIMITS.requestBytes) {
    throw new UserError('LIMIT_EXCEEDED', `A request may have at most ${LIMITS.requestBytes / 2 ** 20} MB.`);
  }
  const { signedIn } = response.locals.context as Context;
  if (!signedIn && bytes > LIMITS.anonymousRequestBytes) throw new UserError('UNAUTHENTICATED', 'Sign in first.');
  (signedIn ? readSignedIn : readAnonymous)(request, response, next);
};

/** /graphql over HTTP, for a request that already has its context. */
export function graphqlRouter(apollo: ApolloServer<Context>): Router {
  const measured = new LRUCache<string, true>({
    maxSize: 2 ** 22,
    sizeCalculation: (_true, query) => query.length + 100,
  });
  const measure: RequestHandler = (request, _response, next) => {
    request.body ??= {};
    const { query } = (request.method === 'GET' ? request.query : request.body) as { query?: unknown };
    if (typeof query === 'string' && !measured.has(query)) {
      try {
        parseWithinLimits(query);
        measured.set(query, true);
      } catch (error) {
        // Apollo reports a syntax error in its own way.
        if (!(error instanceof GraphQLError)) throw error;
      }
    }
    next();
  };
  return Router().use(
    readBody,
    measure,
    expressMiddleware(apollo, { context: async ({ res }) => res.locals.context as Context }),
  );
}
