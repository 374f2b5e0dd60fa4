import { ApolloServer } from '@apollo/server';
import {
  ApolloServerPluginCacheControlDisabled,
  ApolloServerPluginLandingPageDisabled,
  ApolloServerPluginSchemaReportingDisabled,
  ApolloServerPluginUsageReportingDisabled,
} from '@apollo/server/plugin/disabled';
import { type GraphQLSchema, Kind, type OperationDefinitionNode } from 'graphql';
import type { Context } from '../request/context.js';
import { type ErrorReporting, formatGraphqlError } from './errors.js';
import { refuseOperation } from './refuse-operation.js';

/** For the log: the fields asked for, which are the schema's own words and so hold no secret. */
function nameOf({ operation, selectionSet }: OperationDefinitionNode): string {
  const fields = selectionSet.selections.flatMap((selection) =>
    selection.kind === Kind.FIELD ? [selection.name.value] : [],
  );
  return [operation, ...new Set(fields)].join(' ');
}

export function createApollo(schema: GraphQLSchema, reporting: ErrorReporting): ApolloServer<Context> {
  return new ApolloServer<Context>({
    schema,
    logger: reporting.log,
    introspection: true,
    includeStacktraceInErrorResponses: false,
    stopOnTerminationSignals: false,
    persistedQueries: false,
    formatError: (formatted, error) => formatGraphqlError(formatted, error, reporting),
    plugins: [
      ApolloServerPluginCacheControlDisabled(),
      ApolloServerPluginLandingPageDisabled(),
      ApolloServerPluginSchemaReportingDisabled(),
      ApolloServerPluginUsageReportingDisabled(),
      {
        requestDidStart: async () => ({
          async didResolveOperation({ contextValue, document, operation, request }) {
            if (!operation) return;
            if (contextValue.http) contextValue.http.response.locals.operation = nameOf(operation);
            const refusal = refuseOperation(contextValue, {
              schema,
              document,
              operation,
              variables: request.variables,
            });
            if (refusal) throw refusal;
          },
        }),
      },
    ],
  });
}
