import type { IncomingMessage, Server } from 'node:http';
import { type ExecutionArgs, getOperationAST, GraphQLError, type GraphQLSchema, validate } from 'graphql';
import { CloseCode, type SubscribePayload } from 'graphql-ws';
import { useServer } from 'graphql-ws/use/ws';
import { type WebSocket, WebSocketServer } from 'ws';
import { authenticate, bearerToken, tokenOf } from '../access/actor.js';
import { UserError } from '../platform/errors.js';
import type { FirmEvent } from '../platform/events.js';
import { LIMITS } from '../platform/limits.js';
import type { Services } from '../platform/services.js';
import { Context } from '../request/context.js';
import { type ErrorReporting, formatGraphqlError } from './errors.js';
import { isOwnOrigin } from './origin.js';
import { parseWithinLimits } from './query-limits.js';
import type { RateLimit } from './rate-limit.js';
import { refuseOperation } from './refuse-operation.js';

interface SocketOptions {
  schema: GraphQLSchema;
  services: Services;
  rateLimit: RateLimit;
  reporting: ErrorReporting;
  publicUrl?: string;
}

/** How long a client has to answer the closing handshake at shutdown. */
const CLOSE_MS = 1000;

async function prepare(
  schema: GraphQLSchema,
  context: Context,
  { query, operationName, variables }: SubscribePayload,
): Promise<ExecutionArgs | readonly GraphQLError[]> {
  const document = parseWithinLimits(query);
  const operation = getOperationAST(document, operationName);
  if (operation?.operation !== 'subscription') {
    return [
      new GraphQLError('The socket takes subscriptions only. Send anything else by POST.', {
        extensions: { code: 'BAD_USER_INPUT' },
      }),
    ];
  }
  const refusal = refuseOperation(context, { schema, document, operation, variables });
  const errors = refusal ? [refusal] : validate(schema, document);
  return errors.length > 0
    ? errors
    : { schema, document, operationName, variableValues: variables, contextValue: context };
}

function endOnFailure<T>(results: AsyncIterable<T>, onFailure: (error: unknown) => void): AsyncIterableIterator<T> {
  const iterator = results[Symbol.asyncIterator]();
  const end = { done: true, value: undefined } as const;
  return {
    next: () => iterator.next().catch((error: unknown) => (onFailure(error), end)),
    return: async () => (await iterator.return?.()) ?? end,
    [Symbol.asyncIterator]() {
      return this;
    },
  };
}

/** Serves subscriptions at /graphql. A browser signs in by its cookie, and a script by `authorization` in its connection parameters. */
export function serveSockets(
  server: Server,
  { schema, services, rateLimit, reporting, publicUrl }: SocketOptions,
): { stop(): Promise<void> } {
  const { db, events, log } = services;
  const holders = new Map<WebSocket, { token: string; userId: string }>();
  const format = (error: GraphQLError): ReturnType<typeof formatGraphqlError> =>
    formatGraphqlError(error.toJSON(), error, reporting);

  /** A client gives up after an internal error, but comes back after this, as it should once the database does. */
  const tryLater = (socket: WebSocket, err: unknown): void => {
    log.warn({ err }, 'A socket was asked to come back later');
    socket.close(1013, 'Try again later');
  };

  const closeRevoked = (userId?: string): void => {
    for (const [socket, holder] of holders) {
      if (userId !== undefined && holder.userId !== userId) continue;
      authenticate(db, holder.token).then(
        (actor) => actor ?? socket.close(CloseCode.Forbidden, 'Forbidden'),
        (error: unknown) => tryLater(socket, error),
      );
    }
  };
  events.on('event', ({ kind, id }: FirmEvent) => kind === 'access' && closeRevoked(id)).on('missed', closeRevoked);

  const sockets = new WebSocketServer({
    server,
    path: '/graphql',
    maxPayload: LIMITS.socketMessageBytes,
    verifyClient: ({ req }: { req: IncomingMessage }) => isOwnOrigin(req, publicUrl),
  });
  const protocol = useServer(
    {
      async onConnect({ connectionParams, extra: { request, socket } }) {
        const token =
          bearerToken(connectionParams?.authorization ?? connectionParams?.Authorization) ?? tokenOf(request);
        const actor = token && (await authenticate(db, token).catch((error: unknown) => tryLater(socket, error)));
        if (!actor || socket.readyState !== socket.OPEN) return false;
        if ([...holders.values()].filter(({ userId }) => userId === actor.userId).length >= LIMITS.socketsPerUser) {
          socket.close(
            CloseCode.TooManyInitialisationRequests,
            `LIMIT_EXCEEDED: at most ${LIMITS.socketsPerUser} sockets for each user`,
          );
          return false;
        }
        holders.set(socket, { token, userId: actor.userId });
        return true;
      },
      onClose: ({ extra }) => void holders.delete(extra.socket),
      async onSubscribe({ extra, subscriptions }, _id, payload) {
        try {
          if (Object.keys(subscriptions).length > LIMITS.subscriptionsPerSocket) {
            throw new UserError(
              'LIMIT_EXCEEDED',
              `A socket may have at most ${LIMITS.subscriptionsPerSocket} subscriptions.`,
            );
          }
          const context = await Context.create(services, holders.get(extra.socket)?.token);
          await rateLimit(context, extra.request.socket.remoteAddress);
          return await prepare(schema, context, payload);
        } catch (error) {
          if (error instanceof GraphQLError) return [error];
          if (error instanceof UserError) return [new GraphQLError(error.message, { originalError: error })];
          tryLater(extra.socket, error);
          return [new GraphQLError('Try again later.')];
        }
      },
      onOperation: ({ extra }, _id, _payload, _args, result) =>
        Symbol.asyncIterator in result ? endOnFailure(result, (error) => tryLater(extra.socket, error)) : result,
      onNext: (_context, _id, _payload, _args, { data, errors }) => ({ data, errors: errors?.map(format) }),
      onError: (_context, _id, _payload, errors) => errors.map(format),
    },
    sockets,
  );
  // graphql-ws would print a stack trace for a client's mistake, such as too long a message.
  sockets.on('connection', (socket) =>
    socket.removeAllListeners('error').on('error', (err) => log.debug({ err }, 'A socket failed')),
  );
  return {
    async stop() {
      const cutOff = setTimeout(() => sockets.clients.forEach((socket) => socket.terminate()), CLOSE_MS);
      await protocol.dispose();
      clearTimeout(cutOff);
    },
  };
}
