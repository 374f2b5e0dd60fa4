import { unwrapResolverError } from '@apollo/server/errors';
import type { ErrorRequestHandler } from 'express';
import { GraphQLError, type GraphQLFormattedError } from 'graphql';
import type { Logger } from 'pino';
import { badInput, type ErrorCode, UserError } from '../platform/errors.js';
import { isDiskFull, isReadOnly, isStorageFull, READ_ONLY, STORAGE_FULL } from '../platform/faults.js';

const HTTP_STATUS: Record<ErrorCode, number> = {
  UNAUTHENTICATED: 401,
  FORBIDDEN: 403,
  NOT_FOUND: 404,
  CONFLICT: 409,
  BAD_USER_INPUT: 400,
  LIMIT_EXCEEDED: 413,
};

export interface ErrorReporting {
  log: Logger;
  /** The data folder, if the database is the embedded one. */
  embeddedFolder?: string;
}

function describeFailure(error: unknown, embeddedFolder: string | undefined): string {
  if (isStorageFull(error) || (embeddedFolder && isDiskFull(embeddedFolder))) return STORAGE_FULL;
  return isReadOnly(error) ? READ_ONLY : 'Something went wrong on the server. Try again in a moment.';
}

/** All that a client may know of an error. What was not meant for users goes to the log instead. */
function errorForClient(error: unknown, { log, embeddedFolder }: ErrorReporting): GraphQLFormattedError {
  if (error instanceof UserError) return { message: error.message, extensions: { code: error.code, ...error.details } };
  if (!(error instanceof Error && error.name === 'AbortError')) log.error({ err: error }, 'A request failed');
  return {
    message: describeFailure(error, embeddedFolder),
    extensions: { code: 'INTERNAL_SERVER_ERROR' },
  };
}

export function formatGraphqlError(
  formatted: GraphQLFormattedError,
  error: unknown,
  reporting: ErrorReporting,
): GraphQLFormattedError {
  const unwrapped = unwrapResolverError(error);
  const cause =
    unwrapped instanceof GraphQLError && unwrapped.originalError instanceof UserError
      ? unwrapped.originalError
      : unwrapped;
  // An error without a path is about the request itself, such as its syntax.
  if (cause instanceof GraphQLError && !formatted.path) return formatted;
  return { ...formatted, ...errorForClient(cause, reporting) };
}

/** Express and its body parser mark a bad request with a status below 500. */
function asUserError(error: unknown): unknown {
  const status = error instanceof Error && 'status' in error ? Number(error.status) : 500;
  if (status === 413) return new UserError('LIMIT_EXCEEDED', 'The request is too large.');
  return status < 500 ? badInput('The request could not be read.') : error;
}

/** An error outside GraphQL has the same shape as one inside it. */
export function sendError(reporting: ErrorReporting): ErrorRequestHandler {
  return (thrown, _request, response, _next) => {
    const error = asUserError(thrown);
    const body = { errors: [errorForClient(error, reporting)] };
    if (response.headersSent) return void response.destroy();
    const wait = error instanceof UserError && error.details.retryAfterSeconds;
    if (wait) response.status(429).set('Retry-After', String(wait));
    else response.status(error instanceof UserError ? HTTP_STATUS[error.code] : 500);
    response.json(body);
  };
}
