import { randomUUID } from 'node:crypto';
import { chmodSync, mkdtempSync, openAsBlob, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { basename, join } from 'node:path';
import { scenarioWorkbook, tableCsv } from '@reachplan/files';
import { memory, memoryFigure, peakMemory, ratioFigure, timed, timeFigure } from '../lib/figures.js';
import { inNewProcess } from '../lib/process.js';
import { rateCard } from '../lib/scenarios.js';

const ROWS = 100_000;
const PERIODS = 10;

/** A server with an empty firm in this process, so that the process's peak memory is the server's. */
async function startEmptyServer(folder) {
  const api = (path) => import(`../../apps/api/dist/${path}.js`);
  const database = await (await api('platform/database/embedded')).startEmbeddedDatabase(join(folder, randomUUID()));
  await (await api('platform/database/migrate')).migrate(database.url);
  const log = (await import('pino')).default({ level: 'error' });
  const options = { databaseUrl: database.url, host: '127.0.0.1', port: 0, log, worker: false };
  const server = await (await api('server/start-server')).startServer(options);
  const { db, quickThreads } = server.services;
  await quickThreads.warm();
  const firm = await db.firm.create({ data: { name: 'Firm', currency: 'EUR' } });
  const user = await db.user.create({ data: { email: 'admin@example.com', salt: randomUUID() } });
  const member = await db.member.create({
    data: { firmId: firm.id, userId: user.id, name: 'Admin', role: 'ADMIN', passwordHash: 'none' },
  });
  const { token } = await (await api('features/accounts/sessions')).startSession(db, member);
  return {
    firmId: firm.id,
    async post(path, body, headers) {
      const response = await fetch(server.url + path, {
        method: 'POST',
        body,
        headers: { authorization: `Bearer ${token}`, ...headers },
      });
      const answer = await response.json();
      if (answer.errors) throw new Error(answer.errors[0].message);
      return answer;
    },
    stop: () => server.stop().finally(() => database.stop()),
  };
}

/** Uploads, previews and applies a file, as the dashboard does. It must add or change `rows` rows. */
async function importInto({ firmId, post }, destination, path, rows) {
  const { ms, result } = await timed(async () => {
    const form = new FormData();
    form.append('file', await openAsBlob(path), basename(path));
    const { id } = await post(`/files/firms/${firmId}/uploads`, form);
    const variables = { input: { uploadId: id, ...destination, addNames: true } };
    const send = (query) =>
      post('/graphql', JSON.stringify({ query, variables }), { 'content-type': 'application/json' });
    const { data } = await send(
      'query ($input: ImportInput!) { previewImport(input: $input) { counts { added changed } } }',
    );
    const [{ added, changed }] = data.previewImport.counts;
    if (added + changed !== rows) throw new Error('Not every row was read.');
    return (await send('mutation ($input: ImportInput!) { applyImport(input: $input) { id rowCount } }')).data
      .applyImport;
  });
  if (result.rowCount !== rows) throw new Error('Not every row was stored.');
  return { scenarioId: result.id, ms, peak: peakMemory() };
}

/** Imports the first file as a new scenario, and each of the others over it. */
export async function importFiles(folder, paths, rows) {
  const server = await startEmptyServer(folder);
  try {
    const runs = [];
    for (const path of paths) {
      const newScenario = { name: 'Base', cycleName: 'Year' };
      runs.push(await importInto(server, runs[0] ? { scenarioId: runs[0].scenarioId } : { newScenario }, path, rows));
    }
    return runs;
  } finally {
    await server.stop();
  }
}

const WRITERS = {
  csv: (rates) => tableCsv('rates', rates),
  xlsx: (rates) => scenarioWorkbook({ rates }, { title: 'Rates' }),
};

/** Imports a rate card in a new process, once for each rise in its prices. */
export async function measure(format, rows, rises) {
  const folder = mkdtempSync(join(tmpdir(), 'reachplan-import-'));
  chmodSync(folder, 0o755);
  try {
    const { rates } = rateCard({ placements: rows / PERIODS, products: 1, periods: PERIODS });
    const paths = rises.map((rise) => join(folder, `${rise} - rates.${format}`));
    for (const [at, rise] of rises.entries()) {
      const raised = rates.rows.map((row) => ({ ...row, unit_rate: Math.round(100 * (row.unit_rate + rise)) / 100 }));
      writeFileSync(paths[at], await WRITERS[format]({ rows: raised }));
    }
    return await inNewProcess(import.meta.url, 'importFiles', folder, paths, rows);
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}

export default async function () {
  const figures = [];
  for (const format of Object.keys(WRITERS)) {
    const [first, second] = await measure(format, ROWS, [0, 1]);
    const [large] = await measure(format, 10 * ROWS, [0]);
    const work = `100,000 rows of ${format}`;
    figures.push(
      timeFigure(`${work}: upload, preview and apply`, first.ms, 10_000),
      memoryFigure(`${work}: the whole server's peak memory`, first.peak, 500e6),
      { work: `${work}, then a second import that changes every price: peak memory`, measured: memory(second.peak) },
      ratioFigure(`ten times the rows of ${format}`, large.ms, first.ms, { atMost: 12 }),
    );
  }
  return figures;
}
