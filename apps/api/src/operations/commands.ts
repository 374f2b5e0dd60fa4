import type { BackupHeader } from './backup-file.js';
import { writeBackup } from './backup.js';
import { withCleanUp } from './lifetime.js';
import { createLog } from './log.js';
import { openDatabase } from './open-database.js';
import { restoreBackup } from './restore.js';
import { readSettings } from './settings.js';

export async function backup(file: string): Promise<string> {
  const header = await withDatabase({ create: false }, (url) => writeBackup(url, file));
  return `Backed up ${describe(header)} to ${file}.`;
}

export async function restore(file: string): Promise<string> {
  const header = await withDatabase({ create: true }, (url) => restoreBackup(url, file));
  return `Restored ${describe(header)}, as they were at ${header.createdAt}.`;
}

function withDatabase<T>({ create }: { create: boolean }, work: (url: string) => Promise<T>): Promise<T> {
  return withCleanUp(async (defer) => {
    const settings = readSettings();
    const database = await openDatabase(settings, createLog(settings.logLevel), { share: true, create });
    defer(database.stop);
    return work(database.url);
  });
}

function describe({ tables }: BackupHeader): string {
  return `${tables.reduce((sum, { rows }) => sum + rows, 0).toLocaleString('en')} rows in ${tables.length} tables`;
}
