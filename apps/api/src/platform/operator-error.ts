/** A fault that whoever runs Reachplan can mend. Its message is the whole story, so it is shown with no stack trace. */
export class OperatorError extends Error {
  override name = 'OperatorError';
}

/** The cause in one line. A refused connection to a name with several addresses has an empty message of its own. */
export function reasonOf(error: unknown): string {
  if (error instanceof AggregateError && !error.message) return reasonOf(error.errors[0]);
  return (error instanceof Error ? error.message : String(error)).trim().replace(/\s*\n\s*/g, ' ');
}

/** The system's or PostgreSQL's code for an error, such as ENOENT or 23505. */
export function codeOf(error: unknown): string | undefined {
  return error instanceof Error && 'code' in error ? String(error.code) : undefined;
}
