import { type DocumentNode, GraphQLError, Kind, type OperationDefinitionNode, visit } from 'graphql';
import { PUBLIC_FIELDS } from '../access/policy.js';
import type { Context } from '../core/context.js';

function holdsNul(value: unknown): boolean {
  if (typeof value === 'string') return value.includes('\0');
  return typeof value === 'object' && value !== null && Object.values(value).some(holdsNul);
}

/** Refuses an operation before any of it runs, over HTTP and on the socket alike. */
export function refuseOperation(
  context: Context,
  document: DocumentNode,
  operation: OperationDefinitionNode,
  variables: unknown,
): GraphQLError | undefined {
  const isPublic = operation.selectionSet.selections.every(
    (selection) => selection.kind === Kind.FIELD && PUBLIC_FIELDS.has(selection.name.value),
  );
  if (!isPublic && !context.signedIn)
    return new GraphQLError('Sign in first.', { extensions: { code: 'UNAUTHENTICATED', http: { status: 200 } } });

  const literals: string[] = [];
  visit(document, { StringValue: ({ value }) => void literals.push(value) });
  // PostgreSQL cannot hold this character, even to compare it.
  if (holdsNul([literals, variables]))
    return new GraphQLError('Text cannot hold the NUL character.', {
      extensions: { code: 'BAD_USER_INPUT', http: { status: 200 } },
    });
  return undefined;
}
