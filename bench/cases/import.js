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

/** Uploads, previews and applies a file, as the dashboard does. */
export async function importFile(folder, path, rows) {
  const { firmId, post, stop } = await startEmptyServer(folder);
  try {
    const idle = process.memoryUsage().rss;
    const { ms, result } = await timed(async () => {
      const form = new FormData();
      form.append('file', await openAsBlob(path), basename(path));
      const { id } = await post(`/files/firms/${firmId}/uploads`, form);
      const variables = { input: { uploadId: id, newScenario: { name: 'Base', cycleName: 'Year' }, addNames: true } };
      const send = (query) =>
        post('/graphql', JSON.stringify({ query, variables }), { 'content-type': 'application/json' });
      await send('query ($input: ImportInput!) { previewImport(input: $input) { counts { added } } }');
      return send('mutation ($input: ImportInput!) { applyImport(input: $input) { rowCount } }');
    });
    if (result.data.applyImport.rowCount !== rows) throw new Error('Not every row was stored.');
    return { ms, idle, peak: peakMemory() };
  } finally {
    await stop();
  }
}

export default async function () {
  const folder = mkdtempSync(join(tmpdir(), 'reachplan-import-'));
  chmodSync(folder, 0o755);
  const writers = {
    csv: (rates) => tableCsv('rates', rates),
    xlsx: (rates) => scenarioWorkbook({ rates }, { title: 'Rates' }),
  };
  const figures = [];
  try {
    for (const [format, write] of Object.entries(writers)) {
      const runs = [];
      for (const rows of [ROWS, 10 * ROWS]) {
        const path = join(folder, `rates.${format}`);
        writeFileSync(path, await write(rateCard({ placements: rows / PERIODS, products: 1, periods: PERIODS }).rates));
        runs.push(await inNewProcess(import.meta.url, 'importFile', folder, path, rows));
      }
      const [small, large] = runs;
      const work = `100,000 rows of ${format}: upload, preview and apply`;
      figures.push(
        timeFigure(work, small.ms, 10_000),
        memoryFigure(`${work}, memory beyond the idle server's`, small.peak - small.idle, 500e6),
        { work: `${work}, the whole server's peak memory`, measured: memory(small.peak) },
        ratioFigure(`ten times the rows of ${format}`, large.ms, small.ms, { atMost: 12 }),
      );
    }
    return figures;
  } finally {
    rmSync(folder, { recursive: true, force: true });
  }
}
