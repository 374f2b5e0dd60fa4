import {
  type DocumentNode,
  GraphQLError,
  type GraphQLSchema,
  Kind,
  type OperationDefinitionNode,
  visit,
} from 'graphql';
import { PUBLIC_FIELDS } from '../access/policy.js';
import { badInput, UserError } from '../platform/errors.js';
import { LIMITS } from '../platform/limits.js';
import type { Context } from '../request/context.js';
import { checkCost } from './query-limits.js';

interface Operation {
  schema: GraphQLSchema;
  document: DocumentNode;
  operation: OperationDefinitionNode;
  variables?: Record<string, unknown> | null;
}

function checkValues(value: unknown, depth = 0): void {
  // PostgreSQL cannot hold this character, even to compare it.
  if (typeof value === 'string' && value.includes('\0')) throw badInput('Text cannot hold the NUL character.');
  if (typeof value !== 'object' || value === null) return;
  if (depth > LIMITS.queryDepth)
    throw new UserError('LIMIT_EXCEEDED', `Variables may have at most ${LIMITS.queryDepth} levels.`);
  for (const inner of Object.values(value)) checkValues(inner, depth + 1);
}

/** Refuses an operation before any of it runs, over HTTP and on the socket alike. */
export function refuseOperation(
  context: Context,
  { schema, document, operation, variables }: Operation,
): GraphQLError | undefined {
  try {
    const isPublic = operation.selectionSet.selections.every(
      (selection) => selection.kind === Kind.FIELD && PUBLIC_FIELDS.has(selection.name.value),
    );
    if (!isPublic && !context.signedIn) throw new UserError('UNAUTHENTICATED', 'Sign in first.');
    checkCost(schema, document, operation, variables ?? {});
    visit(document, { StringValue: ({ value }) => checkValues(value) });
    checkValues(variables);
    return undefined;
  } catch (error) {
    if (!(error instanceof UserError)) throw error;
    return new GraphQLError(error.message, { originalError: error, extensions: { http: { status: 200 } } });
  }
}
