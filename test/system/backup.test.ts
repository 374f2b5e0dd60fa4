import { readdirSync, readFileSync, statSync, writeFileSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { gunzipSync, gzipSync } from 'node:zlib';
import fc from 'fast-check';
import { expect, test } from 'vitest';
import { withConnection } from '../../apps/api/src/platform/database/connect.ts';
import { migrate } from '../../apps/api/src/platform/database/migrate.ts';
import { BackupReader } from '../../apps/api/src/operations/backup/backup-file.ts';
import { writeBackup } from '../../apps/api/src/operations/backup/write-backup.ts';
import { restoreBackup } from '../../apps/api/src/operations/backup/restore-backup.ts';
import { everyRow, lockWaits, migrationsOf, scratchFolder, sql, tableNames, usePostgres } from './support/scratch.ts';

const machine = usePostgres();
const packaged = usePostgres({ packaged: true });

// Harder than the product's own tables: keys in a circle, a trigger, a generated column and a row from a migration.
const tables = `
  CREATE TYPE state AS ENUM ('DRAFT', 'APPROVED');
  CREATE TABLE "Cycles" (id serial PRIMARY KEY, name text, "planId" int);
  CREATE TABLE plans (
    id int GENERATED ALWAYS AS IDENTITY PRIMARY KEY, cycle int REFERENCES "Cycles", state state, spend numeric,
    reach float8, half numeric GENERATED ALWAYS AS (spend / 2) STORED, inputs bytea, result jsonb, tags text[],
    at timestamptz, day date);
  ALTER TABLE "Cycles" ADD FOREIGN KEY ("planId") REFERENCES plans;
  CREATE TABLE unused (id int);
  CREATE TABLE words (word text);
  INSERT INTO words VALUES ('seeded');
  CREATE FUNCTION refuse() RETURNS trigger LANGUAGE plpgsql AS $$ BEGIN RAISE 'append only'; END $$;
  CREATE TRIGGER append_only BEFORE UPDATE OR TRUNCATE ON words EXECUTE FUNCTION refuse();`;

async function filled(server = machine) {
  const [url, migrations] = [await server.newDatabase(), migrationsOf(tables)];
  await migrate(url, migrations);
  await sql(
    url,
    `INSERT INTO "Cycles" (name) VALUES ('FY27');
     INSERT INTO plans (cycle, state, spend, reach, inputs, result, tags, at, day) VALUES
       (1, 'APPROVED', 12345678901234567890.12, 0.1::float8 + 0.2, decode(repeat('005c2e0aff', 100000), 'hex'),
        '{"a": ["\\n", 1e-7]}', '{"a,b",NULL}', '2027-04-03 01:02:03.456+05:30', '2027-04-03');
     UPDATE "Cycles" SET "planId" = 1;`,
  );
  const words = ['\\.', '\n\\.\n', '\\N', '', null, '\t\r\n', '\u2028₹📺', "'); DROP TABLE words; --"];
  await sql(url, 'INSERT INTO words SELECT unnest($1::text[])', [words]);
  return { url, migrations, file: join(scratchFolder(), 'plans.backup') };
}

test.for([
  ["the machine's PostgreSQL to npm's", machine, packaged],
  ["npm's PostgreSQL to the machine's", packaged, machine],
])('every value survives the trip from %s', async ([, from, to]) => {
  const { url, migrations, file } = await filled(from);
  await sql(url, `ALTER ROLE CURRENT_USER SET datestyle = 'SQL, DMY'`);
  await writeBackup(url, file);
  const target = await to.newDatabase();
  await restoreBackup(target, file, migrations);

  expect(await everyRow(target)).toEqual(await everyRow(url));
  expect(statSync(file).mode & 0o077).toBe(0);
  expect(await sql(target, 'INSERT INTO plans DEFAULT VALUES RETURNING id')).toEqual([{ id: 2 }]);
  await expect(sql(target, 'INSERT INTO plans (cycle) VALUES (9)')).rejects.toThrow(/foreign key/);
  await expect(sql(target, `UPDATE words SET word = ''`)).rejects.toThrow(/append only/);
});

test.runIf(process.env.CI)('those two are different major versions', async () => {
  const major = async ({ url }) => parseInt((await sql(url, 'SHOW server_version'))[0].server_version);
  expect(await major(machine)).not.toBe(await major(packaged));
});

test('a change made during a backup is wholly outside it', async () => {
  const { url, migrations, file } = await filled();
  const before = await everyRow(url);
  await withConnection(url, async (writer) => {
    await writer.query(`BEGIN; LOCK words; INSERT INTO words VALUES ('late'); UPDATE "Cycles" SET name = 'late'`);
    const backup = writeBackup(url, file);
    await lockWaits(url);
    await writer.query('COMMIT');
    await backup;
  });
  const target = await machine.newDatabase();
  await restoreBackup(target, file, migrations);
  expect(await everyRow(target)).toEqual(before);
});

test('an old backup is upgraded by the later migrations, and a newer one is refused', async () => {
  const { url, migrations, file } = await filled();
  await writeBackup(url, file);
  const target = await machine.newDatabase();
  const rename = 'ALTER TABLE "Cycles" RENAME name TO title; UPDATE "Cycles" SET title = lower(title)';
  await restoreBackup(target, file, migrationsOf(tables, rename));
  expect(await sql(target, 'SELECT title FROM "Cycles"')).toEqual([{ title: 'fy27' }]);

  await writeBackup(target, file);
  await expect(restoreBackup(await machine.newDatabase(), file, migrations)).rejects.toThrow(/newer release/);
});

test('a database that holds data is refused, and left as it was', async () => {
  const { url, migrations, file } = await filled();
  await writeBackup(url, file);
  await sql(url, `UPDATE "Cycles" SET name = 'FY28'`);
  const before = await everyRow(url);
  await expect(restoreBackup(url, file, migrations)).rejects.toThrow(/already holds data/);
  expect(await everyRow(url)).toEqual(before);
});

test('a damaged backup is refused, and leaves the database fit for a good one', async () => {
  const { url, migrations, file } = await filled();
  await writeBackup(url, file);
  const good = readFileSync(file);
  const edited = (from, to) => gzipSync(gunzipSync(good).toString().replace(from, to));
  const flipped = (at) => good.map((byte, index) => (index === at ? byte ^ 0x10 : byte));
  const damaged = [
    ...[Buffer.alloc(0), Buffer.from('medium,rate\n'), gzipSync('null\n'), gzipSync('no line end')],
    ...[20, good.length >> 1, good.length - 1].map((length) => good.subarray(0, length)),
    ...[good.length >> 1, good.length - 6].map(flipped),
    ...[edited('seeded\n', ''), edited('FY27\t1', 'FY27\t7'), edited('APPROVED', 'LOST'), edited(/$/, 'more')],
    ...[edited('"unused"', '"unused\\"; DROP TABLE words; --"'), edited('"tables"', '"chairs"')],
  ];
  const target = await machine.newDatabase();
  for (const [index, bytes] of damaged.entries()) {
    writeFileSync(file, bytes);
    await expect(restoreBackup(target, file, migrations), `file ${index}`).rejects.toThrow(/not a Reachplan backup/);
    expect(await tableNames(target)).toEqual([]);
  }
  await expect(restoreBackup(target, `${file}.gone`, migrations)).rejects.toThrow(/Cannot read .*gone/);

  writeFileSync(file, good);
  await restoreBackup(target, file, migrations);
  expect(await everyRow(target)).toEqual(await everyRow(url));
});

test('a backup that fails leaves the earlier one, and no litter', async () => {
  const { url, file } = await filled();
  await writeBackup(url, file);
  const earlier = readFileSync(file);
  await expect(writeBackup(await machine.newDatabase(), file)).rejects.toThrow(/no Reachplan data/);
  await expect(writeBackup(url, join(file, 'inside'))).rejects.toThrow(/Cannot write/);
  expect(readFileSync(file)).toEqual(earlier);
  expect(readdirSync(dirname(file))).toEqual(['plans.backup']);
});

test('tables are told apart wherever the chunks of the file happen to end', async () => {
  const file = join(scratchFolder(), 'plans.backup');
  const nearChunkEnd = fc.integer({ min: 16_370, max: 16_390 }).map((length) => `${'x'.repeat(length)}\n`);
  const table = fc.oneof(nearChunkEnd, fc.constantFrom('', '\n', '\\\\.\n'));
  const readsBack = fc.asyncProperty(fc.array(table, { maxLength: 4 }), async (written) => {
    writeFileSync(file, gzipSync(written.map((rows) => `${rows}\\.\n`).join('')));
    const reader = new BackupReader(file);
    for (const rows of written) {
      let read = '';
      for await (const chunk of reader.rows()) read += chunk;
      expect(read).toBe(rows);
    }
    await reader.finish();
  });
  await fc.assert(readsBack, { seed: 7, numRuns: 200 });
});
