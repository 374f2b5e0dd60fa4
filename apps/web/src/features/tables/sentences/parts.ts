import { columnsOf, type Cell, type NamedGroups, type Row, type TableName } from '@reachplan/model/tables';

/** A gap in a sentence, which holds one cell. */
export interface Blank {
  column: string;
  /** What the sentence says while the cell is blank. */
  empty?: string;
  /** The cells on offer, in the sentence's words. Null stands for the blank cell. */
  choices?: [Cell, string][];
  /** The column holds a share in this row, so it is shown and read as a percentage. */
  percent?: boolean;
}

/** Words that are left out while their cells are blank. */
export interface Clause {
  optional: (string | Blank)[];
}

export type Part = string | Blank | Clause;

export interface Surroundings {
  /** What a period is called, such as "week". */
  unit: string;
  currency: string;
  periods: readonly string[];
  groups: NamedGroups;
  products: readonly string[];
  /** Some that the rate card offers, for a new row to start from. */
  media: readonly string[];
  vendors: readonly string[];
}

export interface SentenceForm {
  /** The column that names a row, and what a row is called. */
  name: string;
  noun: string;
  parts(row: Row, around: Surroundings): Part[];
  /** The rows that can be added, by the label of their button. */
  starters(around: Surroundings): Record<string, Row>;
  /** Other cells that change with an edit. */
  follow?(before: Row, after: Row, around: Surroundings): Row;
}

export const blank = (column: string, empty?: string, more?: Partial<Blank>): Blank => ({ column, empty, ...more });
export const choice = (column: string, ...choices: [Cell, string][]): Blank => ({ column, choices });
export const optional = (...parts: Clause['optional']): Clause => ({ optional: parts });

export function blanksIn(parts: readonly Part[]): Blank[] {
  return parts.flatMap((part) =>
    typeof part === 'string' ? [] : 'optional' in part ? blanksIn(part.optional) : [part],
  );
}

/**
 * A row's sentence. An optional clause is there if `shows` one of its columns, and a column that the form has no words
 * for is added under its label, so no cell is ever out of sight.
 */
export function sentenceFor(
  table: TableName,
  form: SentenceForm,
  row: Row,
  around: Surroundings,
  shows: (column: string) => boolean,
): (string | Blank)[] {
  const parts = form.parts(row, around);
  const worded = new Set([form.name, ...blanksIn(parts).map(({ column }) => column)]);
  const rest = columnsOf(table)
    .filter(({ name }) => !worded.has(name))
    .map(({ name, label }) => optional(` ${label}: `, blank(name, 'none'), '.'));
  return [...parts, ...rest].flatMap((part) => {
    if (typeof part === 'string' || !('optional' in part)) return [part];
    return blanksIn([part]).some(({ column }) => row[column] != null || shows(column)) ? part.optional : [];
  });
}
