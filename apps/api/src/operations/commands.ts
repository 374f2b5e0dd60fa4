import { createLog } from '../platform/log.js';
import { addressOf } from '../platform/port.js';
import type { BackupHeader } from './backup/backup-file.js';
import { restoreBackup } from './backup/restore-backup.js';
import { writeBackup } from './backup/write-backup.js';
import { withCleanUp } from './lifetime.js';
import { openDatabase, withDb } from './open-database.js';
import { createResetLinks } from './reset-password.js';
import { readSettings } from './settings.js';

export async function backup(file: string): Promise<string> {
  const header = await withDatabase({ create: false }, (url) => writeBackup(url, file));
  return `Backed up ${describeSize(header)} to ${file}.`;
}

export async function restore(file: string): Promise<string> {
  const header = await withDatabase({ create: true }, (url) => restoreBackup(url, file));
  return `Restored ${describeSize(header)}, as they were at ${header.createdAt}.`;
}

export async function resetPassword(email: string, allowPasswords = false): Promise<string> {
  const { publicUrl, host, port } = readSettings();
  const links = await withDatabase({ create: false }, (url) =>
    withDb(url, (db) => createResetLinks(db, email, allowPasswords)),
  );
  const lines = links.map(({ firm, path }) =>
    path === null
      ? `${firm}: it requires single sign-on. For one of its admins, --allow-passwords lifts that.`
      : `${firm}: ${publicUrl ?? addressOf(host, port)}${path}`,
  );
  return ['While Reachplan is running, set a new password here. A link works once, for a day.', ...lines].join('\n');
}

function withDatabase<T>({ create }: { create: boolean }, work: (url: string) => Promise<T>): Promise<T> {
  return withCleanUp(async (defer) => {
    const settings = readSettings();
    const database = await openDatabase(settings, createLog(settings.logLevel), { share: true, create });
    defer(database.stop);
    return work(database.url);
  });
}

function describeSize({ tables }: BackupHeader): string {
  return `${tables.reduce((sum, { rows }) => sum + rows, 0).toLocaleString('en')} rows in ${tables.length} tables`;
}
