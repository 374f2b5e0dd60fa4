import { spawnSync } from 'node:child_process';
import { rmSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startEmbeddedDatabase } from '../../apps/api/src/platform/database/embedded.ts';
import { APPLY, upload } from '../../apps/api/test/support/files.ts';
import { edit, firstAdmin, newFirm, rate, serve, signIn, solve } from './support/product.ts';
import { eventually, scratchFolder, sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();
const FULL = /storage is full/;

test('when a database server has no space, requests, threads and solves all say so', async () => {
  const DATABASE_URL = await postgres.newDatabase();
  const server = await serve({ DATABASE_URL });
  const admin = await firstAdmin(server);
  const { firmId, quick } = await newFirm(admin);
  const files = { 'rates.csv': 'segment,medium,vehicle,audience,unit_rate\nNorth,Radio,Coast FM,900,50' };
  const input = { uploadId: await upload(admin, firmId, files), scenarioId: quick };
  // A plan fails only as it commits, which Prisma reports in another way.
  await sql(
    DATABASE_URL,
    `CREATE FUNCTION no_space() RETURNS trigger LANGUAGE plpgsql AS 'BEGIN RAISE disk_full; END';
     CREATE CONSTRAINT TRIGGER no_space AFTER INSERT ON plans INITIALLY DEFERRED FOR EACH ROW EXECUTE FUNCTION no_space();
     ${['scenario_rows', 'uploads', 'throttles']
       .map((table) => `CREATE TRIGGER no_space BEFORE INSERT ON ${table} EXECUTE FUNCTION no_space()`)
       .join(';')}`,
  );

  await expect(edit(admin, quick, [rate('Late FM')])).rejects.toThrow(FULL);
  await expect(upload(admin, firmId, files)).rejects.toThrow(FULL);
  await expect(admin.call(APPLY, { input })).rejects.toThrow(FULL);
  await expect(signIn(server.url)).rejects.toThrow(FULL);
  expect(await solve(admin, quick)).toEqual({ state: 'FAILED', message: expect.stringMatching(FULL), plan: null });

  await sql(DATABASE_URL, 'DROP FUNCTION no_space CASCADE');
  expect(await solve(admin, quick)).toMatchObject({ state: 'SUCCEEDED' });
});

test('when a full disk stops the embedded database, requests say so, and it comes back once there is space', async ({
  skip,
}) => {
  const megabytes = 100;
  const disk = scratchFolder();
  const { status } = spawnSync('mount', ['-t', 'tmpfs', '-o', `size=${megabytes}m,mode=755`, 'tmpfs', disk]);
  skip(status !== 0, 'Only root on Linux can mount a small file system');
  onTestFinished(() => void spawnSync('umount', ['--lazy', disk]));
  const admin = await firstAdmin(await serve({ REACHPLAN_DATA: disk }, '--no-worker'));
  const { url } = await startEmbeddedDatabase(disk, { share: true });

  const filler = join(disk, 'filler');
  expect(() => writeFileSync(filler, Buffer.alloc(megabytes * 2 ** 20))).toThrow(/ENOSPC/);
  // PostgreSQL stops when its write-ahead log cannot grow.
  await expect(sql(url, `SELECT pg_logical_emit_message(true, '', repeat('x', 40000000))`)).rejects.toThrow();
  await expect(admin.call('{ firms { name } }')).rejects.toThrow(FULL);

  rmSync(filler);
  expect(await eventually(() => admin.call('{ firms { name } }'))).toEqual([{ name: 'First firm' }]);
});
