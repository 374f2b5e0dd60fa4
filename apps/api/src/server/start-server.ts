import { once } from 'node:events';
import { createServer, type Server } from 'node:http';
import type { AddressInfo } from 'node:net';
import express, { type RequestHandler } from 'express';
import type { Logger } from 'pino';
import { tokenOf } from '../access/actor.js';
import { exchangeRoutes } from '../features/exchange/routes.js';
import { signOnRouter } from '../features/sso/routes.js';
import { notFound, UserError } from '../platform/errors.js';
import { addressOf } from '../platform/port.js';
import { prepareQueue } from '../platform/queue/queue.js';
import type { Services } from '../platform/services.js';
import { Context } from '../request/context.js';
import { fileRouter } from '../request/file-routes.js';
import { createApollo } from './apollo.js';
import { dashboardRouter } from './dashboard.js';
import { sendError } from './errors.js';
import { graphqlRouter } from './graphql-route.js';
import { monitoring } from './monitoring.js';
import { isOwnOrigin } from './origin.js';
import { createRateLimit } from './rate-limit.js';
import { createSchema } from './schema.js';
import { securityHeaders } from './security-headers.js';
import { serveSockets } from './sockets.js';
import { type ServiceOptions, startServices } from './start-services.js';
import { startWorker, type WorkerOptions } from './start-worker.js';

export interface ServerOptions extends WorkerOptions, ServiceOptions {
  /** Of a database that is already migrated. */
  databaseUrl: string;
  /** The data folder, if the database is the embedded one. */
  embeddedFolder?: string;
  host: string;
  port: number;
  log: Logger;
  /** The dashboard's static export. */
  webRoot?: string;
  /** Where users reach the server, if through a proxy. */
  publicUrl?: string;
  /** How many proxies stand in front, and so how far their X-Forwarded headers can be believed. */
  proxies?: number;
  metricsToken?: string;
  requestsPerMinute?: number;
  /** Whether this process solves jobs too. */
  worker: boolean;
}

export interface RunningServer {
  url: string;
  services: Services;
  stop(): Promise<void>;
}

/** How long requests in flight have to finish at shutdown. */
const DRAIN_MS = 15_000;
/** Longer than proxies keep an idle connection, so that they never reuse one as it closes. */
const KEEP_ALIVE_MS = 75_000;

export async function startServer(options: ServerOptions): Promise<RunningServer> {
  const { databaseUrl, host, port, log, webRoot, publicUrl } = options;
  const schema = createSchema();
  const services = await startServices(databaseUrl, log, options);
  await prepareQueue(services);
  const reporting = { log, embeddedFolder: options.embeddedFolder };
  const apollo = createApollo(schema, reporting);
  await apollo.start();
  const rateLimit = createRateLimit(options.requestsPerMinute);

  const refuseOtherSites: RequestHandler = (request, _response, next) => {
    if (!isOwnOrigin(request, publicUrl)) throw new UserError('FORBIDDEN', 'Requests from other sites are refused.');
    next();
  };
  const admit: RequestHandler = async (request, response, next) => {
    response.set('Cache-Control', 'no-store');
    const context = await Context.create(services, tokenOf(request), { request, response });
    response.locals.context = context;
    await rateLimit(context, request.ip);
    next();
  };
  const app = express()
    .set('trust proxy', options.proxies ?? 0)
    .set('etag', false)
    .use(securityHeaders(publicUrl), monitoring(services, options.metricsToken))
    .use('/graphql', refuseOtherSites, admit, graphqlRouter(apollo))
    .use('/files', refuseOtherSites, admit, fileRouter(exchangeRoutes))
    .use('/auth', admit, signOnRouter(services));
  if (webRoot) app.use(dashboardRouter(webRoot));
  app.use((_request, _response, next) => next(notFound('page'))).use(sendError(reporting));

  const server = createServer({ keepAliveTimeout: KEEP_ALIVE_MS }, app);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await Promise.all([apollo.stop(), services.stop()]);
    throw error;
  }
  const sockets = serveSockets(server, { schema, services, rateLimit, reporting, publicUrl });
  void services.quickThreads.warm();
  const worker = options.worker ? await startWorker(services, options) : undefined;

  return {
    url: addressOf(host, (server.address() as AddressInfo).port),
    services,
    async stop() {
      await Promise.all([drain(server), sockets.stop(), worker?.stop()]);
      await apollo.stop();
      await services.stop();
    },
  };
}

/** Takes no new connection, and closes each open one as soon as its request has been answered. */
async function drain(server: Server): Promise<void> {
  const deadline = Date.now() + DRAIN_MS;
  const sweep = setInterval(
    () => (Date.now() < deadline ? server.closeIdleConnections() : server.closeAllConnections()),
    50,
  );
  await once(server.close(), 'close');
  clearInterval(sweep);
}
