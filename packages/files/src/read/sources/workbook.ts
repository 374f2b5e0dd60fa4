import { posix } from 'node:path';
import { FileError, type Meter } from '../../limits.js';
import { type NumberFormat, readFormats } from './number-formats.js';
import type { RawCell, RawRow, Sheet } from '../sheet.js';
import { type Attributes, decodeEntities, elementsOf, walkXml, type XmlHandlers } from './xml.js';
import type { ZipEntry } from './zip.js';

interface Workbook {
  strings: (string | undefined)[];
  formats: (NumberFormat | undefined)[];
  meter: Meter;
  onBytes: (count: number) => void;
}

const WORKBOOK_PART = 'xl/workbook.xml';

export function isWorkbook(entries: ZipEntry[]): boolean {
  return entries.some(({ name }) => name === WORKBOOK_PART);
}

function cellText(text: string): string | undefined {
  const unescaped = text.replace(/_x([\dA-Fa-f]{4})_/g, (_, code: string) => String.fromCharCode(parseInt(code, 16)));
  return unescaped.trim() || undefined;
}

/** Joins the runs of a rich text, without the phonetic guides that Japanese workbooks add. */
class RichText {
  private text = '';
  private lastRun = 0;

  open(tag: string): void {
    if (tag === 'rPh') this.lastRun = this.text.length;
  }

  close(tag: string, text: string): void {
    if (tag === 't') this.text += text;
    else if (tag === 'rPh') this.text = this.text.slice(0, this.lastRun);
  }

  take(): string | undefined {
    const { text } = this;
    this.text = '';
    return cellText(text);
  }
}

async function readStrings(entry: ZipEntry, { strings, meter, onBytes }: Workbook): Promise<void> {
  const rich = new RichText();
  await walkXml(entry, {
    onBytes,
    open: (tag) => rich.open(tag),
    close: (tag, text) => (tag === 'si' ? meter.check('cells', strings.push(rich.take())) : rich.close(tag, text)),
  });
}

function columnIndex(address: string): number {
  let index = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) index = index * 26 + (address.charCodeAt(at) & 31);
  return index - 1;
}

function cellValue(book: Workbook, { t: type, s: style }: Attributes, saved?: string, formula?: string): RawCell {
  if (type === 'str' && saved !== undefined) return cellText(saved);
  if (!saved) return formula === undefined ? undefined : { kind: 'unsaved', text: `=${formula}` };
  if (type === 's') return book.strings[Number(saved)];
  if (type === 'b') return saved === '1' || saved === 'true';
  if (type === 'd') return { kind: 'date', date: saved.slice(0, 10), text: saved.slice(0, 10) };
  const stored = Number(saved);
  if (type === 'e' || !Number.isFinite(stored)) return { kind: 'error', text: saved };
  // A spreadsheet shows 15 digits, and what a formula leaves beyond them is binary noise.
  const value = formula === undefined ? stored : Number(stored.toPrecision(15));
  if (formula && /^(SUM|SUBTOTAL)\(.*:/i.test(formula)) return { kind: 'sum', value, text: String(value) };
  return book.formats[Number(style)]?.(value) ?? value;
}

/** A merged range's value belongs to each of its cells, in the rows that hold anything else. */
function fillMerged(rows: RawRow[], ranges: string[], meter: Meter): void {
  if (ranges.length === 0) return;
  const positions = new Map(rows.map(({ number }, position) => [number, position]));
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  for (const range of ranges) {
    const [from, to = from] = range.split(':');
    const [top, bottom] = [from, to].map((address) => Number(address.replace(/\D/g, '')));
    const [left, right] = [columnIndex(from), Math.min(columnIndex(to), width - 1)];
    const first = positions.get(top) ?? rows.length;
    const value = rows[first]?.cells[left];
    if (value === undefined) continue;
    for (let position = first; position < rows.length && rows[position].number <= bottom; position++) {
      meter.add('cells', Math.max(1, right - left + 1));
      for (let column = left; column <= right; column++) rows[position].cells[column] = value;
    }
  }
}

async function readRows(entry: ZipEntry, book: Workbook): Promise<RawRow[]> {
  const rows: RawRow[] = [];
  const merged: string[] = [];
  const rich = new RichText();
  let row: RawRow = { number: 0, cells: [] };
  let column = -1;
  let cell: Attributes = {};
  let saved: string | undefined;
  let formula: string | undefined;
  const handlers: XmlHandlers = {
    onBytes: book.onBytes,
    open(tag, attributes) {
      if (tag === 'c') {
        cell = attributes();
        column = cell.r ? columnIndex(cell.r) : column + 1;
        saved = formula = undefined;
      } else if (tag === 'row') {
        row = { number: Number(attributes().r) || row.number + 1, cells: [] };
        column = -1;
      } else if (tag === 'mergeCell') book.meter.check('rows', merged.push(attributes().ref ?? ''));
      else rich.open(tag);
    },
    close(tag, text) {
      if (tag === 'v') saved = text;
      else if (tag === 'f') formula = text;
      else if (tag === 'c') {
        const value = cell.t === 'inlineStr' ? rich.take() : cellValue(book, cell, saved, formula);
        if (value === undefined || column < 0) return;
        book.meter.check('columns', column + 1);
        row.cells[column] = value;
      } else if (tag === 'row' && row.cells.length > 0) {
        book.meter.add('rows', 1);
        book.meter.add('cells', row.cells.length);
        // The copy drops the spare room that the array grew with.
        rows.push({ number: row.number, cells: row.cells.slice() });
      } else rich.close(tag, text);
    },
  };
  await walkXml(entry, handlers);
  fillMerged(rows, merged, book.meter);
  return rows;
}

export async function readWorkbook(
  entries: ZipEntry[],
  meter: Meter,
  onFraction: (fraction: number) => void,
): Promise<Sheet[]> {
  const parts = new Map(entries.map((entry) => [`/${entry.name.toLowerCase()}`, entry]));
  const part = (path = ''): ZipEntry | undefined => parts.get(posix.resolve('/xl', path).toLowerCase());
  const links = await elementsOf(part('_rels/workbook.xml.rels'), 'Relationship');
  const linked = (type: string): ZipEntry | undefined => part(links.find(({ Type }) => Type?.endsWith(type))?.Target);
  const listed = await elementsOf(part('workbook.xml'), 'sheet');
  meter.add('sheets', listed.length);
  const [properties] = await elementsOf(part('workbook.xml'), 'workbookPr');

  const total = entries.reduce((sum, { size }) => sum + size, 0);
  let done = 0;
  const onBytes = (count: number): void => {
    // Several sheets may point at one part, so the sizes that the zip declares do not bound the work.
    meter.check('unzippedBytes', (done += count));
    onFraction(Math.min(1, done / total));
  };
  const book: Workbook = { strings: [], formats: [], meter, onBytes };
  const [styles, strings] = [linked('/styles'), linked('/sharedStrings')];
  if (styles) book.formats = await readFormats(styles, ['1', 'true'].includes(properties?.date1904 ?? ''));
  if (strings) await readStrings(strings, book);

  const sheets: Sheet[] = [];
  for (const attributes of listed) {
    const name = decodeEntities(attributes.name ?? '');
    const id = Object.entries(attributes).find(([key]) => key.endsWith(':id'))?.[1];
    const entry = part(links.find(({ Id }) => Id === id)?.Target);
    if (!entry) throw new FileError(`The workbook is damaged: its sheet "${name}" is missing.`);
    sheets.push({ name, rows: await readRows(entry, book) });
  }
  return sheets;
}
