/** A workbook cell that is more than its value. `text` is what it means as a name. */
export type RichCell =
  | { kind: 'date'; text: string; date: string }
  | { kind: 'time'; text: string }
  | { kind: 'padded' | 'percent' | 'sum'; text: string; value: number }
  | { kind: 'error' | 'unsaved'; text: string };

/** Text is trimmed, and a blank is `undefined`. */
export type RawCell = string | number | boolean | RichCell | undefined;

export interface RawRow {
  /** As the user's editor numbers it. */
  number: number;
  cells: RawCell[];
}

export interface Sheet {
  name: string;
  /** The separator of a text file. A workbook has none. */
  delimiter?: string;
  /** Empty rows are left out. */
  rows: RawRow[];
}

export function textOf(cell: RawCell): string {
  return typeof cell === 'object' ? cell.text : String(cell ?? '');
}

/** The different things that a row says: a merged title says one. */
export function distinctTexts(row: RawRow): Set<string> {
  return new Set(row.cells.filter((cell) => cell !== undefined).map(textOf));
}
