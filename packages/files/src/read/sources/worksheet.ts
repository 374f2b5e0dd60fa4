import { columnLetters } from '../../columns.js';
import type { Meter } from '../../limits.js';
import { toSerial } from '../../values/dates.js';
import type { Merge, RawCell, RawRow, Sheet } from '../sheet.js';
import { totalKind } from './formulas.js';
import { dateCell, type NumberFormat } from './number-formats.js';
import { cellText, RichText } from './rich-text.js';
import { textPool } from './text-pool.js';
import { type Attributes, isSet, walkXml } from './xml.js';
import type { ZipEntry } from './zip.js';

export interface Workbook {
  strings: (string | undefined)[];
  formats: (NumberFormat | undefined)[];
  /** The program that wrote it asks for its formulas to be worked out on opening, so a saved 0 is only a stand-in. */
  uncalculated: boolean;
  meter: Meter;
  onBytes: (count: number) => void;
}

/** How many ways of formatting a row are kept for later rows to share. */
const MOST_PATTERNS = 16;

function columnIndex(address: string): number {
  let index = 0;
  for (let at = 0; address.charCodeAt(at) >= 65; at++) index = index * 26 + (address.charCodeAt(at) & 31);
  return index - 1;
}

/** Strict Open XML stores a date or a time as ISO text. */
function isoCell(saved: string, format: NumberFormat | undefined): RawCell {
  const moment = /^\d\d:/.test(saved) ? `1899-12-30T${saved}` : saved.includes('T') ? saved : `${saved}T00:00`;
  const serial = toSerial(new Date(`${moment.replace(/(Z|[+-]\d\d:\d\d)$/, '')}Z`));
  if (Number.isNaN(serial)) return saved;
  const shown = format?.read(serial);
  if (typeof shown === 'object' && shown.kind === 'time') return shown;
  if (serial >= 0 && serial < 1) return { kind: 'time', serial, text: moment.slice(11, 16) };
  return dateCell(serial, typeof shown === 'object' && shown.text.length === 'YYYY-MM'.length);
}

function cellValue(book: Workbook, { t: type, s: style }: Attributes, saved?: string, formula?: string): RawCell {
  const unsaved = book.uncalculated ? !saved || Number(saved) === 0 : !saved && (type !== 'str' || saved === undefined);
  if (formula !== undefined && unsaved) return { kind: 'unsaved', text: `=${formula}` };
  if (!saved) return undefined;
  if (type === 'str') return cellText(saved);
  if (type === 's') return book.strings[Number(saved)];
  if (type === 'b') return isSet(saved);
  const format = book.formats[Number(style)];
  if (type === 'd') return isoCell(saved, format);
  const stored = Number(saved);
  if (type === 'e' || !Number.isFinite(stored)) return { kind: 'error', text: saved };
  // A spreadsheet shows 15 digits, and what a formula leaves beyond them is binary noise.
  const value = formula === undefined ? stored : Number(stored.toPrecision(15));
  return format ? format.read(value) : value;
}

/** A merged range's value belongs to each of its cells, in the rows that hold anything else. */
function fillMerged(rows: RawRow[], ranges: string[], meter: Meter): Merge[] {
  if (ranges.length === 0) return [];
  const positions = new Map(rows.map(({ number }, position) => [number, position]));
  const width = rows.reduce((widest, { cells }) => Math.max(widest, cells.length), 0);
  return ranges.flatMap((range) => {
    const [from, to = from] = range.split(':');
    const [top, bottom] = [from, to].map((address) => Number(address.replace(/\D/g, '')));
    const [left, right] = [columnIndex(from), Math.min(columnIndex(to), width - 1)];
    const first = positions.get(top) ?? rows.length;
    const value = rows[first]?.cells[left];
    if (value === undefined) return [];
    const format = rows[first].formats?.[left];
    for (let position = first; position < rows.length && rows[position].number <= bottom; position++) {
      const row = rows[position];
      meter.add('cells', Math.max(1, right - left + 1));
      const formats = format && (row.formats = [...(row.formats ?? [])]);
      for (let column = left; column <= right; column++) {
        row.cells[column] = value;
        if (formats) formats[column] = format;
      }
    }
    return { top, bottom, left, right };
  });
}

function openRow({ r, hidden, ht, outlineLevel }: Attributes, previous: number): RawRow {
  const row: RawRow = { number: Number(r) || previous + 1, cells: [] };
  if (isSet(hidden) || Number(ht) === 0) row.hidden = Number(outlineLevel) > 0 ? 'folded' : 'hidden';
  return row;
}

function sameItems<Item>(one: Item[], other: Item[]): boolean {
  if (one.length !== other.length) return false;
  for (let at = 0; at < one.length; at++) if (one[at] !== other[at]) return false;
  return true;
}

/** `filtered` says that a table on the sheet has a filter on. */
export async function readWorksheet(entry: ZipEntry, book: Workbook, filtered: boolean): Promise<Omit<Sheet, 'name'>> {
  const rows: RawRow[] = [];
  const merged: string[] = [];
  const hiddenColumns: [number, number][] = [];
  const rich = new RichText();
  const shared = textPool();
  /** A formula that was copied across is written once, and each copy names it by number. */
  const copied = new Map<string, ReturnType<typeof totalKind>>();
  let row: RawRow = { number: 0, cells: [] };
  let formats: (NumberFormat | undefined)[] = [];
  const patterns: (typeof formats)[] = [];
  let column = -1;
  let cell: Attributes = {};
  let saved: string | undefined;
  let formula: string | undefined;
  let copyOf: string | undefined;

  function closeCell(): void {
    const value = cell.t === 'inlineStr' ? shared(rich.take()) : cellValue(book, cell, saved, formula);
    if (value === undefined || column < 0) return;
    book.meter.check('columns', column + 1);
    row.cells[column] = value;
    const format = typeof value === 'string' ? undefined : book.formats[Number(cell.s)];
    if (format) formats[column] = format;
    if (formula === undefined) return;
    const kind = formula ? totalKind(formula, columnLetters(column)) : copied.get(copyOf ?? '');
    if (kind && copyOf !== undefined) copied.set(copyOf, kind);
    if (kind) (row.totals ??= new Map()).set(column, kind);
  }

  function closeRow(): void {
    book.meter.add('rows', 1);
    book.meter.add('cells', row.cells.length);
    // The copies drop the spare room that the arrays grew with.
    row.cells = row.cells.slice();
    if (formats.length > 0) {
      row.formats = patterns.find((pattern) => sameItems(formats, pattern));
      if (!row.formats) {
        if (patterns.unshift(formats.slice()) > MOST_PATTERNS) patterns.pop();
        row.formats = patterns[0];
      }
    }
    rows.push(row);
  }

  await walkXml(entry, {
    onBytes: book.onBytes,
    open(tag, attributes) {
      if (tag === 'c') {
        cell = attributes();
        column = cell.r ? columnIndex(cell.r) : column + 1;
        saved = formula = undefined;
      } else if (tag === 'row') [row, formats, column] = [openRow(attributes(), row.number), [], -1];
      else if (tag === 'f') copyOf = attributes().si;
      else if (tag === 'mergeCell') book.meter.check('rows', merged.push(attributes().ref ?? ''));
      else if (tag === 'filterColumn') filtered = true;
      else if (tag === 'col') {
        const { hidden, min, max } = attributes();
        if (isSet(hidden)) book.meter.check('cells', hiddenColumns.push([Number(min) - 1, Number(max) - 1]));
      } else rich.open(tag);
    },
    close(tag, text) {
      if (tag === 'v') saved = text;
      else if (tag === 'f') formula = text;
      else if (tag === 'c') closeCell();
      else if (tag === 'row' && row.cells.length > 0) closeRow();
      else rich.close(tag, text);
    },
  });
  if (filtered) for (const each of rows) each.hidden &&= 'filtered';
  return { rows, hiddenColumns, merges: fillMerged(rows, merged, book.meter) };
}
