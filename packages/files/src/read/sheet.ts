import { readNumber } from '../values/numbers.js';

/** A workbook cell that is more than its value. `text` is what it means as a name. */
export type RichCell =
  | { kind: 'date'; text: string; date: string; serial: number }
  | { kind: 'time'; text: string; serial: number }
  | { kind: 'padded' | 'percent'; text: string; value: number }
  | { kind: 'error' | 'unsaved'; text: string };

export interface CellFormat {
  show(value: number): string;
  currency?: string;
  /** It shows thousands or millions of a figure that is stored in full. */
  shortens: boolean;
}

/** Text is trimmed, and a blank is `undefined`. */
export type RawCell = string | number | boolean | RichCell | undefined;

export interface RawRow {
  /** As the user's editor numbers it. */
  number: number;
  cells: RawCell[];
  /** Rows that are formatted alike share one list. */
  formats?: (CellFormat | undefined)[];
  /** The columns whose formula adds up, or averages, other rows of the same column. */
  totals?: Map<number, 'sum' | 'mean'>;
  hidden?: 'hidden' | 'filtered' | 'folded';
}

/** Rows by their numbers, and columns from 0. Each cell of the range holds its value. */
export interface Merge {
  top: number;
  bottom: number;
  left: number;
  right: number;
}

export interface Sheet {
  name: string;
  /** The separator of a text file. A workbook has none. */
  delimiter?: string;
  /** Empty rows are left out. */
  rows: RawRow[];
  merges?: Merge[];
  hidden?: boolean;
  hiddenColumns?: [first: number, last: number][];
}

export function textOf(cell: RawCell): string {
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

function valueOf(cell: RawCell): number | undefined {
  if (typeof cell === 'object') return 'value' in cell ? cell.value : undefined;
  return typeof cell === 'number' ? cell : undefined;
}

/** Whether a cell is a number, or text that reads as one. */
export function isFigure(cell: RawCell): boolean {
  return typeof cell === 'string' ? readNumber(cell) !== undefined : valueOf(cell) !== undefined;
}

/** A cell as the spreadsheet shows it. */
export function shownText({ cells, formats }: RawRow, index: number): string {
  const cell = cells[index];
  const value = typeof cell === 'object' && 'serial' in cell ? cell.serial : valueOf(cell);
  return (value !== undefined && formats?.[index]?.show(value)) || textOf(cell);
}

const isUnsaved = (cell: RawCell): boolean => typeof cell === 'object' && cell.kind === 'unsaved';

/** A row's words, by which it is known wherever it stands. */
export function labelOf({ cells }: RawRow): string {
  const words = cells.filter((cell) => cell !== undefined && !isFigure(cell) && !isUnsaved(cell)).map(textOf);
  return [
    ...[...new Set(words)]
      .join(', ')
      .slice(0, 200)
      .replace(/[\s\p{Cc}]+/gu, ' '),
  ]
    .slice(0, 100)
    .join('');
}

/** The different things that a row says: a merged title says one. */
export function distinctTexts(row: RawRow): Set<string> {
  return new Set(row.cells.filter((cell) => cell !== undefined).map(textOf));
}
