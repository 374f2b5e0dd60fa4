import { unwrapResolverError } from '@apollo/server/errors';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { type ErrorCode, UserError } from '../core/errors.js';

export const HTTP_STATUS: Record<ErrorCode, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  BAD_USER_INPUT: 400,
  LIMIT_EXCEEDED: 413,
};

/** All that a client may know of an error. What was not meant for users goes to the log instead. */
export function describeError(error: unknown, log: Logger): GraphQLFormattedError {
  if (error instanceof UserError) return { message: error.message, extensions: { code: error.code, ...error.details } };
  if (!(error instanceof Error && error.name === 'AbortError')) log.error({ err: error }, 'A request failed');
  return {
    message: 'Something went wrong on the server. Try again in a moment.',
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  };
}

export function formatGraphqlError(
  formatted: GraphQLFormattedError,
  error: unknown,
  log: Logger,
): GraphQLFormattedError {
  const unwrapped = unwrapResolverError(error);
  const cause =
    unwrapped instanceof GraphQLError && unwrapped.originalError instanceof UserError
      ? unwrapped.originalError
      : unwrapped;
  // An error without a path is about the request itself, such as its syntax.
  if (cause instanceof GraphQLError && !formatted.path) return formatted;
  return { ...formatted, ...describeError(cause, log) };
}
