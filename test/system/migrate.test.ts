import { expect, test } from 'vitest';
import { migrate } from '../../apps/api/src/platform/database/migrate.ts';
import { migrationsOf, sql, tableNames, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();
const first = 'CREATE TABLE media (name text); INSERT INTO media VALUES ($$Radio$$);\n';
const second = 'ALTER TABLE media ADD unit text;';

test('processes that start together apply each migration once', async () => {
  const url = await postgres.newDatabase();
  const folder = migrationsOf(first, second);
  await Promise.all([1, 2, 3, 4].map(() => migrate(url, folder)));
  expect(await sql(url, 'SELECT * FROM media')).toEqual([{ name: 'Radio', unit: null }]);
});

test('an upgrade that fails changes nothing', async () => {
  const url = await postgres.newDatabase();
  await migrate(url, migrationsOf(first));
  await expect(migrate(url, migrationsOf(first, second, 'SELECT nonsense'))).rejects.toThrow(/0003_step failed/);
  expect(await sql(url, 'SELECT * FROM media')).toEqual([{ name: 'Radio' }]);
});

test('a database with another history is refused, but line ends do not count', async () => {
  const url = await postgres.newDatabase();
  await migrate(url, migrationsOf(first, second));
  await expect(migrate(url, migrationsOf(first))).rejects.toThrow(/newer release/);
  await expect(migrate(url, migrationsOf(`${first} -- edited`, second))).rejects.toThrow(/another version/);
  await migrate(url, migrationsOf(first.replace('\n', '\r\n'), second));
});

test('a database that cannot hold every name is refused', async () => {
  const url = await postgres.newDatabase(`ENCODING 'LATIN1' LOCALE 'C' TEMPLATE template0`);
  await expect(migrate(url, migrationsOf(first))).rejects.toThrow(/needs a UTF8 database/);
  expect(await tableNames(url)).toEqual([]);
});
