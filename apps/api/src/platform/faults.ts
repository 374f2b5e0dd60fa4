// Failures that are no fault of the request or of the code, and that people should be told of by name.
import { statfsSync } from 'node:fs';
import { codeOf } from './operator-error.js';

export const STORAGE_FULL =
  "The server's storage is full, so nothing more can be saved. Ask whoever runs Reachplan to free some space.";
export const READ_ONLY =
  'The database is read-only at the moment, so nothing can be saved. If this lasts, tell whoever runs Reachplan.';

/** PostgreSQL stops when it has no room for another file of its write-ahead log, which is this large. */
const WAL_FILE_BYTES = 16 * 2 ** 20;

/**
 * The codes of an error and its causes. Prisma keeps PostgreSQL's code in the cause or in its message, and those are
 * also all that an error keeps when it comes from another thread or process.
 */
function codesOf(error: unknown): unknown[] {
  if (!(error instanceof Error)) return [(error as { originalCode?: string } | null | undefined)?.originalCode];
  return [codeOf(error), /Code: `(\w{5})`/.exec(error.message)?.[1], ...codesOf(error.cause)];
}

export const isStorageFull = (error: unknown): boolean =>
  codesOf(error).some((code) => code === '53100' || code === 'ENOSPC' || code === 'EDQUOT');

/** As a standby is. */
export const isReadOnly = (error: unknown): boolean => codesOf(error).includes('25006');

/** A database that has stopped for lack of space cannot say so itself. */
export function isDiskFull(folder: string): boolean {
  try {
    const { bavail, bsize } = statfsSync(folder);
    return bavail * bsize < WAL_FILE_BYTES;
  } catch {
    return false;
  }
}

/** The words of V8, of Node's threads, of WebAssembly and of C++, in an error's message or a process's last output. */
export const isOutOfMemory = (text: string): boolean =>
  /out of memory|memory limit|allocation failed|(allocate|enlarge) (\w+ )?memory|bad_alloc|\bOOM\b/i.test(text);
