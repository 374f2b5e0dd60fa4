import type { Problem } from '@reachplan/model/tables';
import type { CombinedError } from 'urql';

export type ErrorCode =
  'UNAUTHENTICATED' | 'FORBIDDEN' | 'NOT_FOUND' | 'CONFLICT' | 'BAD_USER_INPUT' | 'LIMIT_EXCEEDED';

const UNREACHABLE = 'The server cannot be reached. Check your connection and try again.';

export function errorExtensions(error: CombinedError | undefined): Record<string, unknown> {
  return error?.graphQLErrors[0]?.extensions ?? {};
}

export function errorCode(error: CombinedError | undefined): ErrorCode | undefined {
  return errorExtensions(error).code as ErrorCode | undefined;
}

/** Whether the server said no, as opposed to being out of reach, busy or in trouble for now. */
export function isRefusal(error: CombinedError): boolean {
  return ['UNAUTHENTICATED', 'FORBIDDEN', 'NOT_FOUND', 'BAD_USER_INPUT'].includes(errorCode(error) ?? '');
}

export function errorMessage(error: CombinedError): string {
  return error.graphQLErrors[0]?.message ?? UNREACHABLE;
}

/** The message in the JSON body with which a file route refuses a request. With no body, there was no answer. */
export function fileErrorMessage(body: unknown): string {
  return (body as { errors?: { message: string }[] } | null | undefined)?.errors?.[0]?.message ?? UNREACHABLE;
}

/** What was wrong with the input, place by place. */
export function errorProblems(error: CombinedError | undefined): Problem[] {
  return (errorExtensions(error).problems as Problem[] | undefined) ?? [];
}
