import {
  basisIn,
  columnMeant,
  guardText,
  headerKey,
  inOwnWords,
  keyWithoutUnit,
  readDate,
  readNumber,
  unitOf,
  unguardText,
} from '@reachplan/files/values';
import type { ColumnDefinition, TableName } from '@reachplan/model/tables';
import { isNumeric, type Notation, type Reading } from './notation';
import type { Line } from './types';

/** A range as Excel takes it: tabs between cells, and text that looks like a formula marked as text. */
export function toClipboard(lines: readonly Line[], columns: readonly ColumnDefinition[], notation: Notation): string {
  const field = (column: ColumnDefinition, { cells }: Line): string => {
    const written = notation.write(column, cells[column.name]);
    const text = typeof cells[column.name] === 'number' ? written : guardText(written);
    return /^"|[\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
  };
  return lines.map((line) => `${columns.map((column) => field(column, line)).join('\t')}\r\n`).join('');
}

/** Not a CSV reader's job: Excel leaves a cell such as `"Best" FM` unquoted, which one takes for a broken quote. */
export function fromClipboard(text: string): string[][] {
  const rows: string[][] = [[]];
  const fields = /(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/gy;
  for (const [, quoted, plain, end] of text.replace(/(\r\n?|\n)$/, '').matchAll(fields)) {
    rows[rows.length - 1].push(unguardText(quoted?.replaceAll('""', '"') ?? plain));
    if (end === '') break;
    if (end !== '\t') rows.push([]);
  }
  return rows;
}

/** Whether copied text is more than one cell. A field of one line would join 100, 200 and 300 into one number. */
export function isRange(text: string): boolean {
  return (
    fromClipboard(text)
      .flat()
      .filter((cell) => cell.trim()).length > 1
  );
}

/** Gives a bare figure the percent sign or the currency that its header has. */
function withUnit(text: string, header: string, column: ColumnDefinition): string {
  const { percent, currency } = unitOf(header);
  const number = isNumeric(column) && (percent || currency) ? readNumber(text.trim()) : undefined;
  return number && !number.percent && !number.currency ? `${text.trim()}${percent ? '%' : ` ${currency}`}` : text;
}

/** If the first row is one of headers: the columns that it names and the rows below it, or why it cannot be used. */
export function underHeaders(
  table: TableName,
  [headers, ...rows]: string[][],
  columns: readonly ColumnDefinition[],
): { columns: ColumnDefinition[]; rows: string[][] } | string | undefined {
  // "CPM" may be a basis and "TVR" a channel, so such a word is a figure's header only above figures.
  const fits = (column: ColumnDefinition, at: number): boolean =>
    !isNumeric(column) || rows.some((row) => readNumber(inOwnWords(column, row[at]?.trim() ?? '')));
  const named = headers.map(
    (text, at) =>
      columns.find(({ name, label }) => [name, label].map(headerKey).includes(keyWithoutUnit(text))) ??
      columns.find((column) => column.name === columnMeant(table, text) && fits(column, at)),
  );
  const known = named.filter((column) => column !== undefined);
  // One word such as "Product" may be a name, but no figure is called "Discount".
  const isHeaders = new Set(known).size > 1 || known.some(isNumeric);
  if (rows.length === 0 || !isHeaders || headers.some((text) => readNumber(text.trim()))) return undefined;
  const width = headers.findLastIndex((text) => text.trim()) + 1;
  const odd = headers.slice(0, width).find((_, at) => !named[at] || named.indexOf(named[at]) < at);
  if (odd !== undefined) {
    return `Nothing was pasted: the header "${odd}" names no further column here. Copy the cells without their headers, or import the file.`;
  }
  const read = (text: string, at: number): string => (at < width ? withUnit(text, headers[at], known[at]) : text);
  const cells = rows.map((row) => row.map(read));
  const basis = basisIn(headers[known.findIndex(({ name }) => name === 'unit_rate')] ?? '');
  const basisColumn = columns.find(({ name }) => name === 'basis');
  if (!basis || !basisColumn || known.includes(basisColumn)) return { columns: known, rows: cells };
  return { columns: [basisColumn, ...known], rows: cells.map((row) => [basis, ...row]) };
}

/** Something in a paste that could be read two ways, with a cell that shows it. */
export interface Doubt {
  about: keyof Reading;
  example: string;
}

/** The user's own way of writing holds until a cell speaks against it. A bare share always needs asking about. */
export function findDoubts(rows: string[][], columns: readonly ColumnDefinition[], reading: Reading): Doubt[] {
  const doubts = new Map<keyof Reading, string>();
  const doubt = (about: keyof Reading, text: string): unknown => doubts.has(about) || doubts.set(about, text);
  for (const row of rows) {
    for (const [index, column] of columns.entries()) {
      const text = row[index]?.trim();
      if (!text) continue;
      const number = isNumeric(column) ? readNumber(text) : undefined;
      if (number && number[reading.decimal] === undefined) doubt('decimal', text);
      if (column.type === 'fraction' && number && !number.percent && (number.point ?? number.comma) !== 0) {
        doubt('barePercent', text);
      }
      const date = column.type === 'date' ? readDate(text) : undefined;
      if (date && !date[reading.dateOrder]) doubt('dateOrder', text);
    }
  }
  return [...doubts].map(([about, example]) => ({ about, example }));
}
