import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { edit, firstAdmin, jobEnd, newFirm, rate, requestSolve, serve, startWorker } from './support/product.ts';
import { eventually, sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();

async function restartAsStandby() {
  const folder = join(postgres.folder, 'postgres');
  writeFileSync(join(folder, 'standby.signal'), '');
  process.kill(parseInt(readFileSync(join(folder, 'postmaster.pid'), 'utf8')), 'SIGINT');
  await eventually(async () =>
    expect(await sql(postgres.url, 'SELECT pg_is_in_recovery() AS standby')).toEqual([{ standby: true }]),
  );
  return () => readFileSync(join(folder, 'server.log'), 'utf8');
}

test('on a standby people can read, no connection is leaked, and everything resumes at its promotion', async () => {
  const env = { DATABASE_URL: await postgres.newDatabase() };
  const server = await serve(env, '--no-worker');
  const admin = await firstAdmin(server);
  const { quick } = await newFirm(admin);
  const worker = await startWorker(env);
  const changes = admin.subscribe(`subscription { scenarioChanged(scenarioId: "${quick}") { revision } }`);
  await changes.next();

  const databaseLog = await restartAsStandby();
  await eventually(() => expect(databaseLog().split('cannot execute LISTEN').length).toBeGreaterThan(12));
  // Each of the two processes may be in the middle of a try.
  const refused = await sql(postgres.url, `SELECT FROM pg_stat_activity WHERE query = 'LISTEN reachplan'`);
  expect(refused.length).toBeLessThanOrEqual(2);
  expect(server.log().filter(({ reason }) => /LISTEN/.test(reason))).toHaveLength(1);

  expect(await admin.call(`{ scenario(id: "${quick}") { revision } }`)).toEqual({ revision: 2 });
  await expect(edit(admin, quick, [rate('Coast FM')])).rejects.toThrow(/database is read-only/);

  await sql(postgres.url, 'SELECT pg_promote()');
  const revision = await edit(admin, quick, [rate('Coast FM')]);
  while ((await changes.next()).value.data.scenarioChanged.revision !== revision);
  expect(await jobEnd(admin, await requestSolve(admin, quick))).toMatchObject({ state: 'SUCCEEDED' });
  expect([await server.stop(), await worker.stop()]).toEqual([0, 0]);
});

test('a worker whose first look at the queue fails takes jobs once the database is well again', async () => {
  const env = { DATABASE_URL: await postgres.newDatabase() };
  const server = await serve(env, '--no-worker');
  const admin = await firstAdmin(server);
  const { quick } = await newFirm(admin);
  const alter = (change) => sql(env.DATABASE_URL, `ALTER TABLE graphile_worker._private_tasks ${change}`);
  await alter('ADD CONSTRAINT refuse CHECK (false) NOT VALID');
  const worker = await startWorker(env);

  await alter('DROP CONSTRAINT refuse');
  expect(await jobEnd(admin, await requestSolve(admin, quick))).toMatchObject({ state: 'SUCCEEDED' });
  expect([await server.stop(), await worker.stop()]).toEqual([0, 0]);
});
