import { once } from 'node:events';
import { createServer } from 'node:http';
import type { AddressInfo } from 'node:net';
import { expressMiddleware } from '@as-integrations/express5';
import express, { type NextFunction, type Request, type Response } from 'express';
import type { Logger } from 'pino';
import { tokenOf } from '../access/actor.js';
import { Context } from '../core/context.js';
import { badInput, notFound, UserError } from '../core/errors.js';
import { LIMITS } from '../core/limits.js';
import { type Services, startServices } from '../core/services.js';
import { exchangeRoutes } from '../exchange/routes.js';
import { prepareQueue, startWorker } from '../jobs/start-worker.js';
import { createApollo } from './apollo.js';
import { dashboardRouter } from './dashboard.js';
import { describeError, HTTP_STATUS } from './errors.js';
import { fileRouter } from './file-routes.js';
import { isOwnOrigin } from './origin.js';
import { createSchema } from './schema.js';
import { serveSockets } from './sockets.js';

export interface ServerOptions {
  /** Of a database that is already migrated. */
  databaseUrl: string;
  host: string;
  port: number;
  log: Logger;
  /** The dashboard's static export. */
  webRoot?: string;
  /** Where users reach the server, if through a proxy. */
  publicUrl?: string;
  /** Whether this process solves jobs too. */
  worker: boolean;
}

export interface RunningServer {
  url: string;
  services: Services;
  stop(): Promise<void>;
}

/** Express and its body parser mark a bad request with a status below 500. */
function asUserError(error: unknown): unknown {
  const status = error instanceof Error && 'status' in error ? Number(error.status) : 500;
  if (status === 413) return new UserError('LIMIT_EXCEEDED', 'The request is too large.');
  return status < 500 ? badInput('The request could not be read.') : error;
}

export async function startServer({
  databaseUrl,
  host,
  port,
  log,
  webRoot,
  publicUrl,
  worker,
}: ServerOptions): Promise<RunningServer> {
  const schema = createSchema();
  const services = await startServices(databaseUrl, log);
  await prepareQueue(services);
  const apollo = createApollo(schema, log);
  await apollo.start();

  const app = express().disable('x-powered-by');
  app.get('/healthz', async (_request, response) => {
    const ready = await services.pool.query('SELECT 1').then(
      () => true,
      () => false,
    );
    response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'no database' });
  });
  app.use(['/graphql', '/files'], (request, _response, next) => {
    next(
      isOwnOrigin(request, publicUrl)
        ? undefined
        : new UserError('FORBIDDEN', 'Requests from other sites are refused.'),
    );
  });
  app.use(
    '/graphql',
    express.json({ limit: LIMITS.requestBytes }),
    async (request, response, next) => {
      request.body ??= {};
      response.locals.context = await Context.create(services, tokenOf(request), { request, response });
      next();
    },
    expressMiddleware(apollo, { context: async ({ res }) => res.locals.context as Context }),
  );
  app.use('/files', fileRouter(services, exchangeRoutes), (_request, _response, next) => next(notFound('file')));
  if (webRoot) app.use(dashboardRouter(webRoot));
  app.use((thrown: unknown, _request: Request, response: Response, _next: NextFunction) => {
    const error = asUserError(thrown);
    const body = { errors: [describeError(error, log)] };
    if (response.headersSent) response.destroy();
    else response.status(error instanceof UserError ? HTTP_STATUS[error.code] : 500).json(body);
  });

  const server = createServer(app);
  try {
    await once(server.listen(port, host), 'listening');
  } catch (error) {
    await Promise.all([apollo.stop(), services.stop()]);
    throw error;
  }
  const sockets = serveSockets(server, schema, services, publicUrl);
  services.quickThreads.warm();
  const solving = worker ? await startWorker(services) : undefined;

  return {
    url: `http://${host.includes(':') ? `[${host}]` : host}:${(server.address() as AddressInfo).port}`,
    services,
    async stop() {
      const closed = new Promise((resolve) => server.close(resolve));
      await Promise.all([sockets.dispose(), solving?.stop()]);
      await closed;
      await apollo.stop();
      await services.stop();
    },
  };
}
