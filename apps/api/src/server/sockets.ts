import type { IncomingMessage, Server } from 'node:http';
import { type ExecutionArgs, getOperationAST, GraphQLError, type GraphQLSchema, parse, validate } from 'graphql';
import { CloseCode, type Disposable, type SubscribePayload } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { type WebSocket, WebSocketServer } from 'ws';
import { authenticate, bearerToken, tokenOf } from '../access/actor.js';
import { Context } from '../core/context.js';
import type { FirmEvent } from '../core/events.js';
import type { Services } from '../core/services.js';
import { formatGraphqlError } from './errors.js';
import { refuseOperation } from './guard.js';
import { isOwnOrigin } from './origin.js';

const MAX_MESSAGE_BYTES = 100_000;

async function prepare(
  schema: GraphQLSchema,
  context: Context,
  { query, operationName, variables }: SubscribePayload,
): Promise<ExecutionArgs | readonly GraphQLError[]> {
  const document = parse(query);
  const operation = getOperationAST(document, operationName);
  if (operation?.operation !== 'subscription') {
    return [
      new GraphQLError('The socket takes subscriptions only. Send anything else by POST.', {
        extensions: { code: 'BAD_USER_INPUT' },
      }),
    ];
  }
  const refusal = refuseOperation(context, document, operation, variables);
  const errors = refusal ? [refusal] : validate(schema, document);
  return errors.length > 0
    ? errors
    : { schema, document, operationName, variableValues: variables, contextValue: context };
}

/** Serves subscriptions at /graphql. A browser signs in by its cookie, and a script by `authorization` in its connection parameters. */
export function serveSockets(
  server: Server,
  schema: GraphQLSchema,
  services: Services,
  publicUrl: string | undefined,
): Disposable {
  const { db, events, log } = services;
  const holders = new Map<WebSocket, { token: string; userId: string }>();
  const format = (error: GraphQLError): ReturnType<typeof formatGraphqlError> =>
    formatGraphqlError(error.toJSON(), error, log);

  const closeRevoked = (userId?: string): void => {
    for (const [socket, holder] of holders) {
      if (userId !== undefined && holder.userId !== userId) continue;
      authenticate(db, holder.token).then(
        (actor) => actor ?? socket.close(CloseCode.Forbidden, 'Forbidden'),
        () => socket.close(1013, 'Try again later'),
      );
    }
  };
  events.on('event', ({ kind, id }: FirmEvent) => kind === 'access' && closeRevoked(id)).on('missed', closeRevoked);

  const sockets = new WebSocketServer({
    server,
    path: '/graphql',
    maxPayload: MAX_MESSAGE_BYTES,
    verifyClient: ({ req }: { req: IncomingMessage }) => isOwnOrigin(req, publicUrl),
  });
  return useServer(
    {
      async onConnect({ connectionParams, extra: { request, socket } }) {
        const token =
          bearerToken(connectionParams?.authorization ?? connectionParams?.Authorization) ?? tokenOf(request);
        const actor = token && (await authenticate(db, token));
        if (!actor || socket.readyState !== socket.OPEN) return false;
        holders.set(socket, { token, userId: actor.userId });
        return true;
      },
      onClose: ({ extra }) => void holders.delete(extra.socket),
      async onSubscribe({ extra }, _id, payload) {
        try {
          return await prepare(schema, await Context.create(services, holders.get(extra.socket)?.token), payload);
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          throw error;
        }
      },
      onNext: (_context, _id, _payload, _args, { data, errors }) => ({ data, errors: errors?.map(format) }),
      onError: (_context, _id, _payload, errors) => errors.map(format),
    },
    sockets,
  );
}
