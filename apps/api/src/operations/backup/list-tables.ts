import pg from 'pg';
import { migrationsTable } from '../../platform/database/migrate.js';
import type { BackupTable } from './backup-file.js';

export const quoted = (name: string): string => `public.${pg.escapeIdentifier(name)}`;

export const withColumns = ({ name, columns }: BackupTable): string =>
  `${quoted(name)} (${columns.map(pg.escapeIdentifier).join(', ')})`;

/** Every table of data, as the database itself lists them, so that a new table or column needs no code here. */
export async function listTables(client: pg.Client): Promise<BackupTable[]> {
  const { rows: tables } = await client.query<Omit<BackupTable, 'rows'>>(
    `SELECT relname AS name, array_agg(attname::text ORDER BY attnum) AS columns
     FROM pg_class JOIN pg_attribute ON attrelid = pg_class.oid
     WHERE relnamespace = 'public'::regnamespace AND relkind = 'r' AND relname <> $1
       AND attnum > 0 AND NOT attisdropped AND attgenerated = ''
     GROUP BY relname ORDER BY relname`,
    [migrationsTable],
  );
  const counted: BackupTable[] = [];
  for (const table of tables) {
    const { rows } = await client.query<{ count: string }>(`SELECT count(*) FROM ${quoted(table.name)}`);
    counted.push({ ...table, rows: Number(rows[0].count) });
  }
  return counted;
}

export async function hasMigrationsTable(client: pg.Client): Promise<boolean> {
  const { rows } = await client.query<{ found: boolean }>('SELECT to_regclass($1) IS NOT NULL AS found', [
    migrationsTable,
  ]);
  return rows[0].found;
}
