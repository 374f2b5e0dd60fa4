import { cpSync, mkdirSync, readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { expect, test } from 'vitest';
import { restoreBackup } from '../../apps/api/src/operations/backup/restore-backup.ts';
import { migrate, migrationsFolder } from '../../apps/api/src/platform/database/migrate.ts';
import { scratchFolder, sql, usePostgres } from './support/scratch.ts';

const postgres = usePostgres();
const release = join(import.meta.dirname, 'backups/0.1.0');

/** The times of some tables, append-only ones among them, as they read in a zone. */
async function timesIn(url, zone) {
  const selects = ['revisions.created_at', 'plans.created_at', 'sessions.expires_at', 'jobs.finished_at'].map(
    (column) =>
      `SELECT to_char(${column} AT TIME ZONE $1, 'YYYY-MM-DD"T"HH24:MI:SS.MS"Z"') AS time FROM ${column.split('.')[0]}`,
  );
  return (await sql(url, `${selects.join(' UNION ALL ')} ORDER BY 1`, [zone])).map(({ time }) => time);
}

test("a backup keeps its times when it is restored into another zone's database", async () => {
  const url = await postgres.newDatabase();
  await restoreBackup(url, `${release}.backup`);
  const [{ scenarios }] = JSON.parse(readFileSync(`${release}.json`, 'utf8')).answer;
  expect(await timesIn(url, 'UTC')).toContain(scenarios[0].revisions[0].createdAt);
});

test('an upgrade from 0.1.0 keeps the times that it showed, and those that other migrations write', async () => {
  const [url, folder] = [await postgres.newDatabase(), scratchFolder()];
  for (const name of ['0001_init', '0002_append_only']) {
    cpSync(join(migrationsFolder, name), join(folder, name), { recursive: true });
  }
  await restoreBackup(url, `${release}.backup`, folder);
  // That release showed a time as it reads in the database's zone, and called it UTC.
  const shown = await timesIn(url, 'Asia/Kolkata');

  cpSync(migrationsFolder, folder, { recursive: true });
  mkdirSync(join(folder, '0003_log'));
  writeFileSync(
    join(folder, '0003_log/migration.sql'),
    `INSERT INTO audit_events (firm_id, kind, message, detail) SELECT id, 'UPGRADED', '', '{}' FROM firms LIMIT 1`,
  );
  await migrate(url, folder);

  expect(await timesIn(url, 'UTC')).toEqual(shown);
  const logged = `SELECT abs(extract(epoch FROM created_at - now())) < 600 AS recent FROM audit_events WHERE kind = 'UPGRADED'`;
  expect(await sql(url, logged)).toEqual([{ recent: true }]);
  await expect(sql(url, 'UPDATE plans SET created_at = now()')).rejects.toThrow(/append-only/);
});
