import { pipeline } from 'node:stream/promises';
import type pg from 'pg';
import { from as copyFrom } from 'pg-copy-streams';
import { inTransaction, withConnection } from '../../platform/database/connect.js';
import {
  appliedMigrations,
  applyMigrations,
  beginMigrating,
  migrationsAfter,
  migrationsFolder,
  readMigrations,
} from '../../platform/database/migrate.js';
import { codeOf, OperatorError, reasonOf } from '../../platform/operator-error.js';
import { type BackupHeader, BackupReader, copySettings } from './backup-file.js';
import { listTables, quoted, withColumns } from './list-tables.js';

const useAnother = 'Restore into a new database, or a new REACHPLAN_DATA folder.';

/**
 * Fills an empty database from a backup, all or nothing. The tables are built as they were when the backup was made,
 * and later migrations then upgrade the data as they would have in place.
 */
export async function restoreBackup(
  databaseUrl: string,
  file: string,
  folder = migrationsFolder,
): Promise<BackupHeader> {
  const migrations = await readMigrations(folder);
  const reader = new BackupReader(file);
  try {
    const header = await reader.header();
    const later = migrationsAfter(header.migrations, migrations, 'backup');
    await withConnection(databaseUrl, (client) =>
      inTransaction(client, async () => {
        await client.query(copySettings);
        await beginMigrating(client);
        await requireEmpty(client, header);
        await applyMigrations(
          client,
          migrations.filter((migration) => !later.includes(migration)),
        );
        await load(client, header, reader).catch((error: unknown) => {
          // These classes of error are bad values, broken constraints, and names that the tables do not have.
          throw /^(22|23|42703|42P01)/.test(codeOf(error) ?? '') ? reader.damaged(reasonOf(error)) : error;
        });
        await applyMigrations(client, migrations);
        for (const { name } of await listTables(client)) await client.query(`ANALYZE ${quoted(name)}`);
      }),
    );
    return header;
  } finally {
    reader.close();
  }
}

async function requireEmpty(client: pg.Client, header: BackupHeader): Promise<void> {
  const used = (await listTables(client)).find(({ rows }) => rows > 0);
  if (used) throw new OperatorError(`The database already holds data, in table ${used.name}. ${useAnother}`);
  if ((await appliedMigrations(client)).length > header.migrations.length) {
    throw new OperatorError(`The database already has the tables of a later release than the backup. ${useAnother}`);
  }
}

async function load(client: pg.Client, header: BackupHeader, reader: BackupReader): Promise<void> {
  const resumeRules = await suspendRules(client, header);
  for (const table of header.tables) {
    // A migration may have put in rows of its own, and the backup has those too.
    await client.query(`TRUNCATE ${quoted(table.name)}`);
    const copy = client.query(copyFrom(`COPY ${withColumns(table)} FROM STDIN`));
    await pipeline(reader.rows(), copy);
    if (copy.rowCount !== table.rows) {
      throw reader.damaged(`table ${table.name} has ${copy.rowCount} rows instead of ${table.rows}`);
    }
  }
  await reader.finish();
  await resumeRules();
  for (const { name, value } of header.sequences) await client.query('SELECT setval($1, $2)', [quoted(name), value]);
}

/** Lets tables load in any order, with no need for a superuser. Putting the foreign keys back checks every row. */
async function suspendRules(client: pg.Client, { tables }: BackupHeader): Promise<() => Promise<void>> {
  const { rows: keys } = await client.query<{ table: string; name: string; definition: string }>(
    `SELECT conrelid::regclass::text AS table, quote_ident(conname) AS name, pg_get_constraintdef(oid) AS definition
     FROM pg_constraint WHERE contype = 'f' AND connamespace = 'public'::regnamespace`,
  );
  for (const { table, name } of keys) await client.query(`ALTER TABLE ${table} DROP CONSTRAINT ${name}`);
  for (const { name } of tables) await client.query(`ALTER TABLE ${quoted(name)} DISABLE TRIGGER USER`);
  return async () => {
    for (const { name } of tables) await client.query(`ALTER TABLE ${quoted(name)} ENABLE TRIGGER USER`);
    for (const { table, name, definition } of keys) {
      await client.query(`ALTER TABLE ${table} ADD CONSTRAINT ${name} ${definition}`);
    }
  };
}
