import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../apps/api/src/operations/backup/restore-backup.ts';
import { inTransaction, withConnection } from '../../apps/api/src/platform/database/connect.ts';
import { readMigrations } from '../../apps/api/src/platform/database/migrate.ts';
import { sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();
const release = join(import.meta.dirname, 'backups/0.1.0');

/** The times of some tables, append-only ones among them, as they read in a zone. */
async function timesIn(url, zone) {
  const columns = ['revisions.created_at', 'plans.created_at', 'audit_events.created_at', 'sessions.expires_at'];
  const selects = [...columns, 'jobs.finished_at'].map(
    (column) =>
      `SELECT to_char(${column} AT TIME ZONE $1, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS time FROM ${column.split('.')[0]}`,
  );
  return (await sql(url, `${selects.join(' UNION ALL ')} ORDER BY 1`, [zone])).map(({ time }) => time);
}

test('a restore keeps the times of release 0.1.0, and an upgrade in place keeps those that it showed', async () => {
  const url = await postgres.newDatabase();
  await restoreBackup(url, `${release}.backup`);
  const [{ scenarios }] = JSON.parse(readFileSync(`${release}.json`, 'utf8')).answer;
  expect(await timesIn(url, 'UTC')).toContain(scenarios[0].revisions[0].createdAt);

  // That release showed a time as it reads in the database's zone, and called it UTC.
  const shown = await timesIn(url, 'Asia/Kolkata');
  const correction = (await readMigrations()).find(({ name }) => name.endsWith('_times_in_utc'));
  await withConnection(url, (client) => inTransaction(client, () => client.query(correction.sql)));
  expect(await timesIn(url, 'UTC')).toEqual(shown);
  await expect(sql(url, 'UPDATE plans SET created_at = now()')).rejects.toThrow(/append-only/);
});
