import { createHash, randomUUID } from 'node:crypto';
import { readdir, readFile } from 'node:fs/promises';
import { join } from 'node:path';
import type pg from 'pg';
import { OperatorError, reasonOf } from '../operator-error.js';
import { productPath } from '../product-path.js';
import { inTransaction, withConnection } from './connect.js';

export interface Migration {
  name: string;
  sql: string;
  checksum: string;
}

export const migrationsFolder = productPath('prisma/migrations');
export const migrationsTable = '_prisma_migrations';

// Prisma Migrate's own lock and table, so that its tools agree with ours about what has been applied.
export const migrationLock = 72707369;
const createMigrationsTable = `
  CREATE TABLE IF NOT EXISTS ${migrationsTable} (
    id varchar(36) PRIMARY KEY,
    checksum varchar(64) NOT NULL,
    finished_at timestamptz,
    migration_name varchar(255) NOT NULL,
    logs text,
    rolled_back_at timestamptz,
    started_at timestamptz NOT NULL DEFAULT now(),
    applied_steps_count integer NOT NULL DEFAULT 0
  )`;

/** Brings the database up to this release, all or nothing. Several processes may call it at once. */
export async function migrate(databaseUrl: string, folder = migrationsFolder): Promise<void> {
  const migrations = await readMigrations(folder);
  await withConnection(databaseUrl, (client) =>
    inTransaction(client, async () => {
      await beginMigrating(client);
      await applyMigrations(client, migrations);
    }),
  );
}

export async function readMigrations(folder = migrationsFolder): Promise<Migration[]> {
  const entries = await readdir(folder, { withFileTypes: true });
  const names = entries.filter((entry) => entry.isDirectory()).map((entry) => entry.name);
  return Promise.all(
    names.sort().map(async (name) => {
      // Git on Windows may change line ends, which must not look like an edit.
      const sql = (await readFile(join(folder, name, 'migration.sql'), 'utf8')).replaceAll('\r\n', '\n');
      return { name, sql, checksum: createHash('sha256').update(sql).digest('hex') };
    }),
  );
}

/** Checks that the server will do, and keeps other processes from migrating until the transaction ends. */
export async function beginMigrating(client: pg.Client): Promise<void> {
  const { rows } = await client.query<{ major: number; encoding: string }>(
    `SELECT current_setting('server_version_num')::int / 10000 AS major, current_setting('server_encoding') AS encoding`,
  );
  const { major, encoding } = rows[0];
  if (major < 15) throw new OperatorError(`Reachplan needs PostgreSQL 15 or later, and this server is ${major}.`);
  if (encoding !== 'UTF8') throw new OperatorError(`Reachplan needs a UTF8 database, and this one is ${encoding}.`);
  await client.query('SELECT pg_advisory_xact_lock($1)', [migrationLock]);
  await client.query(createMigrationsTable).catch((error: unknown) => {
    throw new OperatorError(`Cannot create tables in the database: ${reasonOf(error)}`, { cause: error });
  });
}

export async function appliedMigrations(client: pg.Client): Promise<Omit<Migration, 'sql'>[]> {
  const { rows } = await client.query<Omit<Migration, 'sql'>>(
    `SELECT migration_name AS name, checksum FROM ${migrationsTable}
     WHERE finished_at IS NOT NULL AND rolled_back_at IS NULL ORDER BY migration_name COLLATE "C"`,
  );
  return rows;
}

/** Applies those of `migrations` that the database lacks, in the caller's transaction. */
export async function applyMigrations(client: pg.Client, migrations: Migration[]): Promise<void> {
  for (const { name, sql, checksum } of migrationsAfter(await appliedMigrations(client), migrations, 'database')) {
    await client.query(sql).catch((error: unknown) => {
      throw new OperatorError(`Migration ${name} failed, and nothing was changed: ${reasonOf(error)}`, {
        cause: error,
      });
    });
    await client.query(
      `INSERT INTO ${migrationsTable} (id, checksum, migration_name, finished_at, applied_steps_count)
       VALUES ($1, $2, $3, now(), 1)`,
      [randomUUID(), checksum, name],
    );
  }
}

/** What is still to apply. Refuses data whose history is not this release's, since its tables may mean something else. */
export function migrationsAfter(
  applied: Omit<Migration, 'sql'>[],
  migrations: Migration[],
  subject: 'database' | 'backup',
): Migration[] {
  for (const { name, checksum } of applied) {
    const ours = migrations.find((migration) => migration.name === name);
    if (!ours) {
      throw new OperatorError(
        `The ${subject} is from a newer release of Reachplan (migration ${name}). Upgrade first.`,
      );
    }
    if (ours.checksum !== checksum) {
      throw new OperatorError(
        `The ${subject} was made with another version of migration ${name} than this release has.`,
      );
    }
  }
  return migrations.filter((migration) => !applied.some(({ name }) => name === migration.name));
}
