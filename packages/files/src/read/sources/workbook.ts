import { FileError, type Meter } from '../../limits.js';
import type { Sheet } from '../sheet.js';
import { readFormats } from './number-formats.js';
import { linksOf } from './parts.js';
import { RichText } from './rich-text.js';
import { readWorksheet, type Workbook } from './worksheet.js';
import { decodeEntities, elementsOf, isSet, walkXml } from './xml.js';
import type { ZipEntry } from './zip.js';

async function readStrings(entry: ZipEntry, { strings, meter, onBytes }: Workbook): Promise<void> {
  const rich = new RichText();
  await walkXml(entry, {
    onBytes,
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === 'si' ? meter.check('cells', strings.push(rich.take())) : rich.close(tag, text)),
  });
}

async function hasFilteredTable(entries: ZipEntry[], sheet: ZipEntry, book: Workbook): Promise<boolean> {
  let filtered = false;
  const tables = (await linksOf(entries, sheet.name)).filter(({ type }) => type === 'table');
  for (const { entry } of tables.slice(0, 100)) {
    if (entry) await walkXml(entry, { onBytes: book.onBytes, open: (tag) => (filtered ||= tag === 'filterColumn') });
  }
  return filtered;
}

export async function readWorkbook(
  entries: ZipEntry[],
  main: ZipEntry,
  meter: Meter,
  onFraction: (fraction: number) => void,
): Promise<Sheet[]> {
  const links = await linksOf(entries, main.name);
  const listed = await elementsOf(main, 'sheet');
  meter.add('sheets', listed.length);
  const [properties] = await elementsOf(main, 'workbookPr');
  const [calculation] = await elementsOf(main, 'calcPr');

  const total = entries.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const onBytes = (count: number): void => {
    // Several sheets may point at one part, so the sizes that the zip declares do not bound the work.
    meter.check('unzippedBytes', (done += count));
    onFraction(Math.min(1, done / total));
  };
  const book: Workbook = { strings: [], formats: [], uncalculated: isSet(calculation?.fullCalcOnLoad), meter, onBytes };
  const [styles, strings] = ['styles', 'sharedStrings'].map((kind) => links.find(({ type }) => type === kind)?.entry);
  if (styles) book.formats = await readFormats(styles, isSet(properties?.date1904));
  if (strings) await readStrings(strings, book);

  const sheets: Sheet[] = [];
  for (const attributes of listed) {
    const name = decodeEntities(attributes.name ?? '');
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const entry = links.find((link) => link.id === id)?.entry;
    if (!entry) throw new FileError(`The workbook is damaged: its sheet "${name}" is missing.`);
    const content = await readWorksheet(entry, book, await hasFilteredTable(entries, entry, book));
    sheets.push({ name, hidden: (attributes.state ?? 'visible') !== 'visible', ...content });
  }
  return sheets;
}
