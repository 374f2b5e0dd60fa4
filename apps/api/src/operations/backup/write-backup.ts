import { randomUUID } from 'node:crypto';
import { createWriteStream } from 'node:fs';
import { rename, rm } from 'node:fs/promises';
import { pipeline } from 'node:stream/promises';
import { createGzip } from 'node:zlib';
import type pg from 'pg';
import { to as copyTo } from 'pg-copy-streams';
import { withConnection } from '../../platform/database/connect.js';
import { appliedMigrations, migrationLock } from '../../platform/database/migrate.js';
import { OperatorError, reasonOf } from '../../platform/operator-error.js';
import { backupFormat, type BackupHeader, backupVersion, copySettings, endOfTable } from './backup-file.js';
import { hasMigrationsTable, listTables, withColumns } from './list-tables.js';

/** Writes everything in the database to `file`, from one snapshot. People may go on working meanwhile. */
export function writeBackup(databaseUrl: string, file: string): Promise<BackupHeader> {
  return withConnection(databaseUrl, async (client) => {
    await client.query(copySettings);
    // A migration that rewrites a table would make it look empty to an older snapshot.
    await client.query('SELECT pg_advisory_lock_shared($1)', [migrationLock]);
    await client.query('BEGIN ISOLATION LEVEL REPEATABLE READ READ ONLY');
    const header = await buildHeader(client);
    // An earlier backup of the same name is replaced only by a whole one.
    const draft = `${file}.${randomUUID()}.partial`;
    try {
      const output = createWriteStream(draft, { flags: 'wx', mode: 0o600, flush: true });
      await pipeline(contents(client, header), createGzip({ level: 3 }), output);
      await rename(draft, file);
    } catch (error) {
      await rm(draft, { force: true }).catch(() => {});
      throw new OperatorError(`Cannot write ${file}: ${reasonOf(error).replaceAll(draft, file)}`, { cause: error });
    }
    return header;
  });
}

async function buildHeader(client: pg.Client): Promise<BackupHeader> {
  if (!(await hasMigrationsTable(client))) throw new OperatorError('The database has no Reachplan data to back up.');
  const { rows: sequences } = await client.query<BackupHeader['sequences'][number]>(
    `SELECT sequencename AS name, last_value::text AS value FROM pg_sequences
     WHERE schemaname = 'public' AND last_value IS NOT NULL ORDER BY sequencename`,
  );
  return {
    format: backupFormat,
    version: backupVersion,
    createdAt: new Date().toISOString(),
    migrations: await appliedMigrations(client),
    tables: await listTables(client),
    sequences,
  };
}

async function* contents(client: pg.Client, header: BackupHeader): AsyncGenerator<string | Buffer> {
  yield `${JSON.stringify(header)}\n`;
  for (const table of header.tables) {
    yield* client.query(copyTo(`COPY ${withColumns(table)} TO STDOUT`));
    yield endOfTable;
  }
}
