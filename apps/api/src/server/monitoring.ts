import { randomUUID } from 'node:crypto';
import { type RequestHandler, Router } from 'express';
import { collectDefaultMetrics, Gauge, Histogram, Registry } from 'prom-client';
import { bearerToken } from '../access/actor.js';
import { hashToken } from '../access/tokens.js';
import { JobState } from '../generated/prisma/enums.js';
import { notFound, UserError } from '../platform/errors.js';
import { countUnsent, MAIL_HANDLER } from '../platform/queue/outbox.js';
import type { Services } from '../platform/services.js';
import type { Context } from '../request/context.js';

/** The request log, /healthz and /metrics. */
export function monitoring(services: Services, metricsToken: string | undefined): Router {
  const registry = new Registry();
  if (metricsToken) measureSystem(services, registry);
  return Router()
    .use(recordRequests(services, registry))
    .get('/healthz', async (_request, response) => {
      const ready = await services.pool.query('SELECT 1').then(
        () => true,
        () => false,
      );
      response.status(ready ? 200 : 503).json({ status: ready ? 'ok' : 'no database' });
    })
    .get('/metrics', async (request, response) => {
      if (!metricsToken) throw notFound('page');
      // Comparing hashes takes a time that says nothing about the token.
      if (hashToken(bearerToken(request.headers.authorization) ?? '') !== hashToken(metricsToken)) {
        throw new UserError('UNAUTHENTICATED', 'Send the metrics token as "Authorization: Bearer".');
      }
      response.type(registry.contentType).send(await registry.metrics());
    });
}

/** Logs no query string, header or body, since any of them may hold a secret. */
function recordRequests({ log }: Services, registry: Registry): RequestHandler {
  const durations = new Histogram({
    name: 'reachplan_request_duration_seconds',
    help: 'Time to answer a request',
    labelNames: ['route', 'status'],
    buckets: [0.01, 0.025, 0.05, 0.1, 0.2, 0.5, 1, 2.5, 10, 30],
    registers: [registry],
  });
  return ({ method, path }, response, next) => {
    const route = /^\/(graphql|files|auth|healthz|metrics)(\/|$)/.exec(path)?.[1] ?? 'dashboard';
    const requestId = randomUUID();
    const finish = durations.startTimer();
    response.set('X-Request-Id', requestId).once('close', () => {
      const status = response.writableEnded ? response.statusCode : 499;
      const ms = Math.round(finish({ route, status }) * 1000);
      const { context, operation } = response.locals as { context?: Context; operation?: string };
      const userId = context?.signedIn ? context.actor.userId : undefined;
      const level = ['graphql', 'files', 'auth'].includes(route) ? 'info' : 'debug';
      log[level]({ requestId, method, path: path.slice(0, 200), operation, status, ms, userId }, 'Request');
    });
    next();
  };
}

/** Job figures come from the database, so any API process reports them for every worker. */
function measureSystem({ db, pool }: Services, register: Registry): void {
  collectDefaultMetrics({ register });
  function gauge(name: string, help: string, labelNames: string[], read: (gauge: Gauge) => Promise<void> | void): void {
    new Gauge({
      name: `reachplan_${name}`,
      help,
      labelNames,
      registers: [register],
      // The other figures matter most when the database is away.
      async collect() {
        await read(this)?.catch(() => this.reset());
      },
    });
  }
  gauge('jobs', 'Jobs in each state', ['state'], async (jobs) => {
    const counts = await db.job.groupBy({ by: ['state'], _count: true });
    for (const state of Object.values(JobState))
      jobs.set({ state }, counts.find((count) => count.state === state)?._count ?? 0);
  });
  gauge('longest_wait_seconds', 'How long the oldest queued job has waited', [], async (wait) => {
    const { _min } = await db.job.aggregate({ where: { state: 'QUEUED' }, _min: { createdAt: true } });
    wait.set(_min.createdAt ? (Date.now() - _min.createdAt.getTime()) / 1000 : 0);
  });
  gauge('workers', 'Worker processes that are alive', [], async (workers) =>
    workers.set(await db.workerHeartbeat.count({ where: { NOT: { handlers: { has: MAIL_HANDLER } } } })),
  );
  gauge('mail_waiting', 'Emails that have not been sent yet', [], async (mail) => mail.set(await countUnsent(db)));
  gauge(
    'database_connections',
    "This process's pooled connections, and the queries that wait for one",
    ['state'],
    (connections) => {
      connections.set({ state: 'idle' }, pool.idleCount);
      connections.set({ state: 'busy' }, pool.totalCount - pool.idleCount);
      connections.set({ state: 'awaited' }, pool.waitingCount);
    },
  );
}
