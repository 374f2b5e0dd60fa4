import { guardText, headerKey, readDate, readNumber, unguardText } from '@reachplan/files/values';
import type { ColumnDefinition } from '@reachplan/model/tables';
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

/** The columns that a pasted first row names, if it is a row of headings. */
export function headedColumns(row: string[], columns: readonly ColumnDefinition[]): ColumnDefinition[] | undefined {
  const named = row.flatMap(
    (text) => columns.find(({ name, label }) => [name, label].map(headerKey).includes(headerKey(text))) ?? [],
  );
  return row.length > 1 && new Set(named).size === row.length ? named : undefined;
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
