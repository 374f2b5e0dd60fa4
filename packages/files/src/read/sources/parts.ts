import { posix } from 'node:path';
import { elementsOf } from './xml.js';
import type { ZipEntry } from './zip.js';

export interface Link {
  id?: string;
  type: string;
  entry?: ZipEntry;
}

function partAt(entries: ZipEntry[], ...path: string[]): ZipEntry | undefined {
  const wanted = posix.resolve('/', ...path).toLowerCase();
  return entries.find(({ name }) => posix.resolve('/', name).toLowerCase() === wanted);
}

/** The parts of a workbook that the part named `from` points to. Without `from`, those that the whole file points to. */
export async function linksOf(entries: ZipEntry[], from = ''): Promise<Link[]> {
  const folder = posix.dirname(from);
  const links = await elementsOf(partAt(entries, folder, '_rels', `${posix.basename(from)}.rels`), 'Relationship');
  return links.map(({ Id, Type = '', Target = '' }) => ({
    id: Id,
    type: posix.basename(Type),
    get entry() {
      return partAt(entries, folder, Target);
    },
  }));
}

/** The part that lists the sheets, if the zip is a workbook. It need not be where Excel puts it. */
export async function workbookPart(entries: ZipEntry[]): Promise<ZipEntry | undefined> {
  const usual = partAt(entries, 'xl/workbook.xml');
  if (usual) return usual;
  const main = (await linksOf(entries)).find(({ type }) => type === 'officeDocument')?.entry;
  return (await elementsOf(main, 'sheets')).length > 0 ? main : undefined;
}
