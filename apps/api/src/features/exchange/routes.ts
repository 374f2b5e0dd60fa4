import { promisify } from 'node:util';
import type { Year } from '@reachplan/files';
import { raw, type Request } from 'express';
import { authorise } from '../../access/policy.js';
import { badInput, UserError } from '../../platform/errors.js';
import type { Task } from '../../platform/threads/task.js';
import type { WithActor } from '../../request/as-task.js';
import type { Context } from '../../request/context.js';
import type { FileRoute } from '../../request/file-routes.js';
import type { Download } from './downloads.js';
import { exchangeTasks } from './tasks.js';
import { IMPORT_LIMITS } from './uploads.js';

const readBody = promisify(raw({ type: () => true, limit: IMPORT_LIMITS.bytes, inflate: false }));

function queryText({ query }: Request, name: string): string | undefined {
  const value = query[name];
  if (value !== undefined && typeof value !== 'string') throw badInput(`Give ${name} once.`);
  return value;
}

function revisionIn(request: Request): number | undefined {
  const revision = queryText(request, 'revision');
  if (revision !== undefined && !/^\d{1,9}$/.test(revision)) throw badInput('The revision must be a whole number.');
  return revision === undefined ? undefined : Number(revision);
}

function versionIn(request: Request): { scenarioId: string; revision?: number } {
  return { scenarioId: String(request.params.id), revision: revisionIn(request) };
}

function yearIn(request: Request): Year | undefined {
  const [start, weeks] = [queryText(request, 'start'), queryText(request, 'weeks')];
  if (start === undefined && weeks === undefined) return undefined;
  return { start: start ?? '', weeks: weeks === undefined ? undefined : Number(weeks) };
}

function download<Input>(
  path: string,
  task: Task<WithActor<Input>, Download>,
  inputOf: (request: Request) => NoInfer<Input>,
): FileRoute {
  return {
    method: 'get',
    path,
    async handle({ actor, services, signal }: Context, request, response) {
      const { filename, content } = await services.bulkThreads.run(
        task,
        { actor, input: inputOf(request) },
        { signal },
      );
      response.attachment(filename.replace(/[\\/:*?"<>|\p{C} ]+/gu, ' ').trim()).end(content);
    },
  };
}

const upload: FileRoute = {
  method: 'post',
  path: '/firms/:id/uploads',
  async handle({ actor, services }, request, response) {
    const firmId = String(request.params.id);
    authorise(actor, 'EDIT', firmId);
    if (Number(request.headers['content-length']) > IMPORT_LIMITS.bytes) {
      throw new UserError('LIMIT_EXCEEDED', `The file is too large: the limit is ${IMPORT_LIMITS.bytes / 2 ** 20} MB.`);
    }
    await readBody(request, response);
    const input = {
      firmId,
      contentType: request.headers['content-type'] ?? '',
      body: request.body as Uint8Array<ArrayBuffer>,
    };
    const { id, filename } = await services.bulkThreads.run(exchangeTasks.storeUpload, { actor, input });
    response.status(201).json({ id, filename });
  },
};

export const exchangeRoutes: FileRoute[] = [
  upload,
  download('/firms/:id/template.xlsx', exchangeTasks.downloadTemplate, (request) => ({
    firmId: String(request.params.id),
    cycleId: queryText(request, 'cycleId'),
    year: yearIn(request),
  })),
  ...(['xlsx', 'zip'] as const).map((format) =>
    download(`/scenarios/:id/scenario.${format}`, exchangeTasks.downloadScenario, (request) => ({
      ...versionIn(request),
      format,
    })),
  ),
  download('/scenarios/:id/delivery.xlsx', exchangeTasks.downloadDelivery, (request) => String(request.params.id)),
  download('/scenarios/:id/tables/:table.csv', exchangeTasks.downloadTable, (request) => ({
    ...versionIn(request),
    table: String(request.params.table),
  })),
  ...(['xlsx', 'csv', 'json'] as const).map((format) =>
    download(`/plans/:id/plan.${format}`, exchangeTasks.downloadPlan, (request) => ({
      planId: String(request.params.id),
      format,
      withAdjustments: queryText(request, 'adjustments') === 'true',
      measure: queryText(request, 'measure'),
      locale: queryText(request, 'locale'),
    })),
  ),
  download('/orders/:id/order.xlsx', exchangeTasks.downloadOrder, (request) => ({
    orderId: String(request.params.id),
    revision: revisionIn(request),
    locale: queryText(request, 'locale'),
  })),
  ...(['lp', 'mps'] as const).map((format) =>
    download(`/plans/:id/model.${format}.zip`, exchangeTasks.downloadModel, (request) => ({
      planId: String(request.params.id),
      format,
      period: queryText(request, 'period'),
      goalOf: queryText(request, 'goalOf'),
    })),
  ),
];
