import { randomUUID } from 'node:crypto';
import { mkdirSync, mkdtempSync, rmSync, writeFileSync } from 'node:fs';
import { tmpdir } from 'node:os';
import { join } from 'node:path';
import { afterAll, beforeAll, expect, onTestFinished, vi } from 'vitest';
import { withConnection } from '../../../apps/api/src/platform/database/connect.ts';
import { startEmbeddedDatabase } from '../../../apps/api/src/platform/database/embedded.ts';
import { unusualDefaults } from '../../../apps/api/test/support/unusual-database.js';

const newFolder = () => mkdtempSync(join(tmpdir(), 'reachplan-test-'));
const remove = (folder) => rmSync(folder, { recursive: true, force: true, maxRetries: 10 });

/** A folder that lasts as long as the test. */
export function scratchFolder() {
  const folder = newFolder();
  onTestFinished(() => remove(folder));
  return folder;
}

export async function sql(url, text, values?) {
  return withConnection(url, async (client) => (await client.query(text, values)).rows);
}

/** A PostgreSQL server that lasts as long as the test file. `packaged` hides the machine's own binaries. */
export function usePostgres({ packaged = false } = {}) {
  const server = {
    folder: '',
    url: '',
    /** A new database, owned by a role with no special rights, as on a managed server. */
    async newDatabase(options = '') {
      const name = `test_${randomUUID().replaceAll('-', '')}`;
      await sql(server.url, `CREATE ROLE ${name} LOGIN PASSWORD 'secret-of-${name}'`);
      await sql(server.url, `CREATE DATABASE ${name} OWNER ${name} ${options}`);
      await sql(server.url, unusualDefaults(name));
      return `postgresql://${name}:secret-of-${name}@${new URL(server.url).host}/${name}`;
    },
  };
  let database;
  beforeAll(async () => {
    server.folder = newFolder();
    if (packaged) vi.stubEnv('REACHPLAN_POSTGRES_PATH', '');
    database = await startEmbeddedDatabase(server.folder).finally(vi.unstubAllEnvs);
    server.url = database.url;
  });
  afterAll(async () => {
    await database?.stop();
    remove(server.folder);
  });
  return server;
}

/** A migrations folder with this SQL. */
export function migrationsOf(...steps) {
  const folder = scratchFolder();
  steps.forEach((text, index) => {
    mkdirSync(join(folder, `000${index + 1}_step`));
    writeFileSync(join(folder, `000${index + 1}_step/migration.sql`), text);
  });
  return folder;
}

export async function tableNames(url) {
  const tables = await sql(url, `SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1`);
  return tables.map(({ tablename }) => tablename);
}

/** Every row of every table, read in a way that shares nothing with the backup's code. */
export async function everyRow(url) {
  const names = (await tableNames(url)).filter((name) => name !== '_prisma_migrations');
  const tables = {};
  for (const name of names) {
    const rows = await sql(url, `SELECT to_jsonb(whole)::text AS row FROM "${name}" whole`);
    tables[name] = rows.map(({ row }) => row).sort();
  }
  return tables;
}

/** Waits for `check` to stop throwing, and returns its result. */
export const eventually = (check, timeout = 60_000) => vi.waitFor(check, { timeout, interval: 50 });

/** Waits until some statement is held up by a lock on a table. */
export const lockWaits = (url) =>
  eventually(async () => expect(await sql(url, 'SELECT FROM pg_locks WHERE NOT granted')).not.toHaveLength(0));
