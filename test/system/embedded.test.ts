import { readdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, onTestFinished, test } from 'vitest';
import { startEmbeddedDatabase } from '../../apps/api/src/platform/database/embedded.ts';
import { eventually, scratchFolder, sql } from './support/scratch.ts';

async function start(folder, options?) {
  const database = await startEmbeddedDatabase(folder, options);
  onTestFinished(database.stop);
  return database;
}

test('it keeps data under an awkward folder name, on loopback and behind a password', async () => {
  const folder = join(scratchFolder(), "Zoë's plans");
  const first = await start(folder);
  await sql(first.url, `CREATE TABLE notes AS SELECT lower('ÉTÉ ₹') AS note`);
  expect(await sql(first.url, 'SHOW listen_addresses')).toEqual([{ listen_addresses: '127.0.0.1' }]);
  await expect(sql(first.url.replace(/:\w+@/, ':guess@'), 'SELECT 1')).rejects.toThrow(/password authentication/);
  await first.stop();
  await expect(sql(first.url, 'SELECT 1')).rejects.toThrow(/Cannot reach the database/);

  expect(await sql((await start(folder)).url, 'SELECT note FROM notes')).toEqual([{ note: 'été ₹' }]);
});

test('of two first starts at once one wins, and a guest leaves it running', async () => {
  const folder = scratchFolder();
  const outcomes = await Promise.allSettled([start(folder), start(folder)]);
  expect(outcomes.find(({ reason }) => reason).reason.message).toMatch(/Another Reachplan is using the data folder/);
  expect(readdirSync(folder)).toEqual(['postgres']);

  const guest = await start(folder, { share: true });
  await guest.stop();
  expect(guest.url).toBe(outcomes.find(({ value }) => value).value.url);
  expect(await sql(guest.url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
});

test('a server that is killed comes back at the same address', async () => {
  const folder = scratchFolder();
  const { url } = await start(folder);
  await sql(url, 'CREATE TABLE notes AS SELECT 1 AS note');
  const pid = () => parseInt(readFileSync(join(folder, 'postgres/postmaster.pid'), 'utf8'));
  const killed = pid();
  process.kill(killed, 'SIGKILL');

  await eventually(() => expect(pid()).not.toBe(killed));
  expect(await eventually(() => sql(url, 'SELECT note FROM notes'))).toEqual([{ note: 1 }]);
});

test.runIf(process.platform === 'linux')('a process number left by a power cut does not stop it', async () => {
  const folder = scratchFolder();
  const first = await start(folder);
  const file = join(folder, 'postgres/postmaster.pid');
  const claim = readFileSync(file, 'utf8');
  await first.stop();
  writeFileSync(file, claim.replace(/^\d+/, String(process.pid)));

  expect(await sql((await start(folder)).url, 'SELECT 1 AS one')).toEqual([{ one: 1 }]);
});

test('data of a major version that is not installed is named, and left alone', async () => {
  const folder = scratchFolder();
  await (await start(folder)).stop();
  writeFileSync(join(folder, 'postgres/PG_VERSION'), '99\n');
  await expect(start(folder)).rejects.toThrow(/written by PostgreSQL 99/);
  expect(readFileSync(join(folder, 'postgres/PG_VERSION'), 'utf8')).toBe('99\n');
});
