import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import { expect, test } from 'vitest';
import { withConnection } from '../../apps/api/src/platform/database/connect.ts';
import { clientFor } from '../../apps/api/test/support/client.ts';
import { APPLY, upload } from '../../apps/api/test/support/files.ts';
import {
  edit,
  firstAdmin,
  jobEnd,
  newFirm,
  rate,
  requestSolve,
  serve,
  slowSolve,
  solve,
  solverOf,
  startWorker,
} from './support/product.ts';
import { eventually, everyRow, lockWaits, sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();

test('an API that is killed during an import leaves nothing half applied', async () => {
  const DATABASE_URL = await postgres.newDatabase();
  const first = await serve({ DATABASE_URL }, '--no-worker');
  const admin = await firstAdmin(first);
  const { firmId, quick: scenarioId } = await newFirm(admin);
  const rows = Array.from({ length: 6000 }, (_, index) => `South,Press,Paper ${index},900,50`);
  const uploadId = await upload(admin, firmId, {
    'rates.csv': ['segment,medium,vehicle,audience,unit_rate', ...rows].join('\n'),
  });
  const variables = { input: { uploadId, scenarioId, addNames: true } };
  const before = await everyRow(DATABASE_URL);

  await withConnection(DATABASE_URL, async (blocker) => {
    // The import stops at its revision, with its new names and rows written.
    await blocker.query('BEGIN; LOCK revisions IN EXCLUSIVE MODE');
    const importing = admin.call(APPLY, variables).catch((error) => error);
    await lockWaits(DATABASE_URL);
    const written = `SELECT FROM pg_locks WHERE relation = 'scenario_rows'::regclass AND mode = 'RowExclusiveLock' AND granted`;
    expect(await sql(DATABASE_URL, written)).toHaveLength(1);
    await first.stop('SIGKILL');
    expect(await importing).toBeInstanceOf(Error);
  });

  const second = await serve({ DATABASE_URL }, '--no-worker');
  expect(await everyRow(DATABASE_URL)).toEqual(before);
  expect(await clientFor(second.url, admin.token).call(APPLY, variables)).toMatchObject({ revision: 3 });
});

test.for([
  ['restarts', 'SIGINT'],
  ['crashes', 'SIGQUIT'],
])('when PostgreSQL %s, everything reconnects and no acknowledged edit is lost', async ([, signal]) => {
  const env = { DATABASE_URL: await postgres.newDatabase() };
  const [server, worker] = await Promise.all([serve(env, '--no-worker'), startWorker(env)]);
  const admin = await firstAdmin(server);
  const firm = await newFirm(admin);
  const watched = await firm.addScenario([rate('Drive FM')]);
  const changes = admin.subscribe(`subscription { scenarioChanged(scenarioId: "${watched}") { revision } }`);
  await changes.next();
  const jobId = await requestSolve(admin, await firm.addScenario(slowSolve(6)));
  await solverOf(admin, jobId, [worker]);

  // The fault strikes with edits in flight, and they go on until the database has been back for a while.
  const acknowledged = [];
  let [failures, afterwards] = [0, 0];
  const editors = ['A', 'B', 'C'].map(async (editor) => {
    for (let count = 0; afterwards < 10 && count < 600; count++) {
      const vehicle = `${editor} ${count}`;
      try {
        await edit(admin, firm.quick, [rate(vehicle)]);
        if (failures) afterwards++;
        if (acknowledged.push(vehicle) === 10) {
          process.kill(parseInt(readFileSync(join(postgres.folder, 'postgres/postmaster.pid'), 'utf8')), signal);
        }
      } catch (error) {
        expect(error.code).toBe('INTERNAL_SERVER_ERROR');
        failures++;
        await sleep(100);
      }
    }
  });
  await Promise.all(editors);
  expect(afterwards).toBeGreaterThanOrEqual(10);

  const { rows } = await admin.call(`{ scenario(id: "${firm.quick}") { rows(table: RATES, first: 10000) { rows } } }`);
  expect(rows.rows.map(({ vehicle }) => vehicle)).toEqual(expect.arrayContaining(acknowledged));

  const revision = await edit(admin, watched, [rate('Last FM')]);
  let seen;
  while (seen !== revision) seen = (await changes.next()).value.data?.scenarioChanged.revision;

  expect(await jobEnd(admin, jobId)).toMatchObject({ state: 'SUCCEEDED' });
  expect(await solve(admin, firm.quick)).toMatchObject({ state: 'SUCCEEDED' });
  expect(await sql(env.DATABASE_URL, 'SELECT FROM plans')).toHaveLength(2);
  await eventually(async () => expect(await sql(env.DATABASE_URL, 'SELECT FROM graphile_worker.jobs')).toEqual([]));
  expect([await server.stop(), await worker.stop()]).toEqual([0, 0]);
});
