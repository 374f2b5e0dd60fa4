import { nameKey, type TableName } from '@reachplan/model/tables';
import type { Mapping, SheetMapping } from '../../mapping.js';
import { headerKey } from '../../values/text.js';
import { columnNamed, isAnyHeader, tableNamed, withoutExtension } from '../headers.js';
import { columnLetters } from '../../columns.js';
import { distinctTexts, type RawRow, type Sheet, textOf } from '../sheet.js';

const HEADER_SEARCH_ROWS = 100;

const mappedKeys = (entry?: SheetMapping): Set<string> =>
  new Set(entry?.columns?.map(({ header }) => headerKey(header)));
const countIn = (row: RawRow, test: (text: string) => boolean): number => [...distinctTexts(row)].filter(test).length;

/** Next year's rate card has another name and perhaps other months, but most of the same headers. */
export function entryFor(sheet: Sheet, sheets: Sheet[], mapping: Mapping): SheetMapping | undefined {
  const names = (entry: SheetMapping, { name }: Sheet): boolean =>
    entry.sheet !== undefined && nameKey(withoutExtension(entry.sheet)) === nameKey(withoutExtension(name));
  const entries = mapping.sheets ?? [];
  const named = entries.find((entry) => names(entry, sheet));
  if (named) return named;
  return entries.find((entry) => {
    if (entry.sheet === undefined && sheets.length === 1) return true;
    if (sheets.some((other) => names(entry, other))) return false;
    if (![undefined, entry.table].includes(tableNamed(sheet.name))) return false;
    const keys = mappedKeys({ columns: entry.columns?.filter(({ period }) => !period) });
    const top = sheet.rows.slice(0, HEADER_SEARCH_ROWS);
    return top.some((row) => countIn(row, (text) => keys.has(headerKey(text))) > keys.size / 2);
  });
}

/** The position of the row with the most known headers, or else of the first row that is about as wide as any. */
export function findHeader({ rows }: Sheet, table: TableName | undefined, entry?: SheetMapping): number {
  const keys = mappedKeys(entry);
  const isKnown = (text: string): boolean =>
    keys.has(headerKey(text)) || (table ? columnNamed(table, text) !== undefined : isAnyHeader(text));
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const known = top.map((row) => countIn(row, isKnown));
  const most = Math.max(...known);
  // A saved row number gives way if the vendor has since moved the headers that were mapped.
  const stated = rows.findIndex(({ number }) => number === entry?.headerRow);
  if (stated >= 0 && (keys.size === 0 || countIn(rows[stated], isKnown) * 2 >= most)) return stated;

  const widths = top.map((row) => distinctTexts(row).size);
  const widest = Math.max(...widths);
  const best = known.indexOf(most);
  if (most > 1 || (most === 1 && widths[best] * 2 >= widest)) return best;
  return widths.findIndex((width) => width >= 0.75 * widest);
}

/** Every column that has a header or holds anything, under a name that no other has. */
export function headersOf({ rows }: Sheet, position: number): Map<number, string> {
  const used = new Set<number>();
  for (let at = position; at < rows.length; at++) {
    const { cells } = rows[at];
    for (let index = 0; index < cells.length; index++) if (cells[index] !== undefined) used.add(index);
  }
  const texts = Array.from(rows[position].cells, (cell) => textOf(cell).slice(0, 200));
  const keys = texts.map(headerKey);
  const upper = position > 0 && distinctTexts(rows[position - 1]).size > 1 ? rows[position - 1].cells : [];
  const headers = new Map<number, string>();
  const seen = new Set<string>();
  for (const index of [...used].sort((a, b) => a - b)) {
    let header = texts[index] || `Column ${columnLetters(index)}`;
    if (texts[index] && keys.indexOf(keys[index]) !== keys.lastIndexOf(keys[index])) {
      // "Rate" under each month's name.
      const above = upper.slice(0, index + 1).findLast((cell) => cell !== undefined);
      if (above !== undefined) header = `${textOf(above).slice(0, 200)} / ${header}`;
    }
    if (seen.has(headerKey(header))) header = `${header} (column ${columnLetters(index)})`;
    seen.add(headerKey(header));
    headers.set(index, header);
  }
  return headers;
}
