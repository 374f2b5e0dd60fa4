import type { Problem } from '@reachplan/model';

export type ErrorCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'BAD_USER_INPUT' | 'LIMIT_EXCEEDED';

/** An error whose message is meant for the user. Any other is logged, and reported without its detail. */
export class UserError extends Error {
  constructor(
    readonly code: ErrorCode,
    message: string,
    /** Sent beside `code` in a GraphQL error's `extensions`. */
    readonly details: Record<string, unknown> = {},
  ) {
    super(message);
  }
}

/** How many problems or conflicts one error lists. */
export const MAX_LISTED = 1000;

export function notFound(what: string): UserError {
  return new UserError('NOT_FOUND', `That ${what} was not found.`);
}

/** Returns the record that a query found, or throws `NOT_FOUND`. */
export function found<T>(record: T | null | undefined, what: string): T {
  if (record == null) throw notFound(what);
  return record;
}

export function refusal(code: ErrorCode, problems: Problem[]): UserError {
  const more = problems.length > 1 ? ` (and ${problems.length - 1} more)` : '';
  return new UserError(code, problems[0].message + more, { problems: problems.slice(0, MAX_LISTED) });
}

export function badInput(problems: string | Problem[]): UserError {
  return refusal('BAD_USER_INPUT', typeof problems === 'string' ? [{ message: problems }] : problems);
}
