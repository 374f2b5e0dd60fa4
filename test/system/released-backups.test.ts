import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../apps/api/src/operations/backup/restore-backup.ts';
import { jobEnd, serve, signIn, start } from './support/product.ts';
import { scratchFolder, usePostgres } from './support/scratch.ts';

const postgres = usePostgres({ packaged: true });
const folder = join(import.meta.dirname, 'backups');
const releases = readdirSync(folder).flatMap((file) => /^(.*)\.backup$/.exec(file)?.[1] ?? []);

async function succeed(parameters, env) {
  expect(await start(parameters, env).finish()).toMatchObject({ status: 0, stderr: '' });
}

test.for(releases)(
  'the backup of release %s opens, and moves on from the embedded database to a server',
  async (release) => {
    const { email, password, queuedJobId, query, answer } = JSON.parse(
      readFileSync(join(folder, `${release}.json`), 'utf8'),
    );
    const embedded = { REACHPLAN_DATA: scratchFolder() };
    await succeed(['restore', join(folder, `${release}.backup`)], embedded);
    const first = await serve(embedded, '--no-worker');
    expect(await (await signIn(first.url, email, password)).call(query)).toEqual(answer);

    const file = join(scratchFolder(), 'while-serving.backup');
    await succeed(['backup', file], embedded);
    expect(await start(['restore', file], embedded).finish()).toMatchObject({
      status: 1,
      stderr: expect.stringMatching(/already holds data/),
    });
    expect((await fetch(`${first.url}/healthz`)).status).toBe(200);
    await first.stop();

    const server = { DATABASE_URL: await postgres.newDatabase() };
    await succeed(['restore', file], server);
    const second = await serve(server, '--no-worker');
    const admin = await signIn(second.url, email, password);
    expect(await admin.call(query)).toEqual(answer);
    start(['worker'], server);
    expect(await jobEnd(admin, queuedJobId)).toMatchObject({ state: 'SUCCEEDED' });
    await admin.call(
      `mutation { createProduct(firmId: "${(await admin.call('{ firms { id } }'))[0].id}", name: "New") { id } }`,
    );
  },
);

test('the newest of them has every kind of record that its release had', async () => {
  const newest = releases.toSorted((a, b) => a.localeCompare(b, 'en', { numeric: true })).at(-1);
  const { tables } = await restoreBackup(await postgres.newDatabase(), join(folder, `${newest}.backup`));
  expect(tables.map(({ name }) => name)).toContain('plans');
  expect(tables.filter(({ rows }) => rows === 0)).toEqual([]);
});
