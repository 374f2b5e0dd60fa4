import { posix } from 'node:path';
import { FileError, LIMITS } from '../limits.js';
import { type Origin, ORIGIN_FILE, originIn } from '../origin.js';
import { isZip, listZip, unzip, type ZipEntry } from './sources/zip.js';

/**
 * A workbook has its stamp twice: in its properties, which outlast the deletion of the sheet of help, and among the first
 * texts of that sheet, which outlast a program that drops properties.
 */
const STAMPED_PARTS = [ORIGIN_FILE, 'core.xml', 'sharedStrings.xml', 'sheet1.xml'];

async function startOf(entry: ZipEntry): Promise<string> {
  for await (const chunk of entry.chunks()) return chunk.toString();
  return '';
}

async function originAmong(entries: ZipEntry[]): Promise<Origin | undefined> {
  for (const part of STAMPED_PARTS) {
    const entry = entries.find(({ name }) => posix.basename(name) === part);
    const origin = entry && originIn(await startOf(entry));
    if (origin) return origin;
  }
  return undefined;
}

/** What a workbook or zip says that it was made from. A damaged file says nothing, and `readScenario` tells why. */
export async function readOrigin(bytes: Uint8Array): Promise<Origin | undefined> {
  if (!isZip(bytes)) return undefined;
  try {
    const entries = listZip(bytes);
    const tables = entries.filter(({ name }) => /^[^.~].*\.(csv|tsv|xls[xm])$/i.test(posix.basename(name)));
    const isZippedWorkbook = tables.length === 1 && /\.xls[xm]$/i.test(tables[0].name) && tables[0].size < LIMITS.bytes;
    const origin = await originAmong(entries);
    return origin ?? (isZippedWorkbook ? await originAmong(listZip(await unzip(tables[0]))) : undefined);
  } catch (error) {
    if (error instanceof FileError) return undefined;
    throw error;
  }
}
