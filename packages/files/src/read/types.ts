import type { Dimension, Problem, Progress, Row, TableName, Tables, Warning } from '@reachplan/model';
import type { ColumnMapping, Conventions, Mapping, RowRole, SheetMapping } from '../mapping/types.js';
import type { Frozen } from '../frozen.js';
import type { Limits } from '../limits.js';

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface ReadOptions {
  mapping?: Mapping;
  /** Names already in use. They tell a vehicle called "Total" from a totals row, and give months their periods. */
  knownNames?: Partial<Record<Dimension, string[]>>;
  /** Rows of `groups` that are already in use. They tell a row for "Q1" from a totals row. */
  knownGroups?: readonly Row[];
  /** The tables will be merged with others, so a rate card may have prices and no audiences. */
  partial?: boolean;
  /** The ISO code of the currency that amounts should be in. */
  currency?: string;
  /** More rows for the sheets' reports: a hundred from each of these. */
  showRows?: { sheet: string; from: number }[];
  limits?: Partial<Limits>;
  onProgress?: (progress: Progress) => void;
}

export interface Choice {
  value: string;
  label: string;
  /** What to lay over the sheet's entry of the mapping, with `withAnswer`. */
  answer: SheetMapping;
}

/** Something that the user can settle on the spot. A problem waits for the answer, and a warning does not. */
export type Question =
  | {
      kind: 'decimal' | 'dateOrder' | 'rowRole' | 'fillDown' | 'mergedAmounts' | 'hidden' | 'scale' | 'year' | 'sheets';
      choices: Choice[];
    }
  | { kind: 'currency'; currency: string; choices: Choice[] }
  | { kind: 'column'; header: string }
  | { kind: 'table' };

export interface FileProblem extends Problem {
  /** The sheet or file that the table came from. */
  sheet?: string;
  question?: Question;
}

export interface FileWarning extends Warning {
  sheet?: string;
  question?: Question;
}

export interface ColumnReport extends ColumnMapping {
  /** Its place in the sheet: column A is 0. */
  index: number;
  /** What the row of units says of it. */
  unit?: string;
  /** Neither recognised, mapped nor ignored. */
  unknown: boolean;
  suggestion?: Pick<ColumnMapping, 'column' | 'period' | 'scale'>;
  examples: string[];
}

export interface RowReport {
  number: number;
  role: RowRole;
  reason?: string;
  /** The mapping gave the role. */
  chosen?: true;
  label: string;
  /** As the spreadsheet shows them, from column A. A merged range has its text in its first cell. */
  cells: string[];
  /** The merged ranges that start in this row. */
  spans?: { column: number; columns: number; rows: number }[];
}

/** How a sheet was understood. */
export interface SheetReport extends Pick<Conventions, 'decimal' | 'dateOrder'> {
  name: string;
  /** Null if the sheet was not read. */
  table: TableName | null;
  headerRow: number | null;
  columns: ColumnReport[];
  fixed: Record<string, string>;
  /** The top left corner, as text. */
  preview: string[][];
  /** The first and last rows, and those between that are not plain data, with their neighbours. */
  rows: RowReport[];
  rowCounts: Record<RowRole, number>;
  hidden: boolean;
  /** The marks on its amounts, such as "$" or "EUR". */
  currencies: string[];
  /** An entry that reads the sheet in the same way. */
  mapping: SheetMapping;
}

export interface Reading {
  /** A cell that could not be read is left as its text. `sourceOf` gives the sheet and row of a row number. */
  tables: Tables;
  /** The inputs of closed periods, which an export carries. Pass them to the model as its `frozen` option. */
  frozen?: Frozen;
  /** Open questions included. The tables are fit to use only if there are none. */
  problems: FileProblem[];
  warnings: FileWarning[];
  sheets: SheetReport[];
}

export type Findings = Pick<Reading, 'problems' | 'warnings'>;
