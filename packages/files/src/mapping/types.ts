import type { Dimension, TableName } from '@reachplan/model/tables';
import type { DateOrder } from '../values/dates.js';
import type { DecimalMark } from '../values/numbers.js';

/** Only `data` is read. A title is a `note`, and a row of units is part of the `header`. */
export const ROW_ROLES = ['header', 'data', 'heading', 'total', 'note', 'hidden'] as const;
export type RowRole = (typeof ROW_ROLES)[number];

/** Answers for what the file itself does not settle, for one sheet or for all. */
export interface Conventions {
  decimal?: DecimalMark;
  dateOrder?: DateOrder;
  /** Whether an amount in merged cells holds for each of them, or is shared equally among them. */
  mergedAmounts?: 'each' | 'together';
  /** Without it, hidden rows and sheets are left out, and rows behind a filter or in a folded group are read. */
  hidden?: 'read' | 'skip';
  /** What amounts with each mark, such as "$", are multiplied by. */
  exchangeRates?: Record<string, number>;
}

export interface ColumnMapping {
  header: string;
  /** The table's column, or null to ignore this one. */
  column: string | null;
  /** The column holds one period's figures, and each of its cells becomes a row for that period. */
  period?: string;
  /** Multiplies the figures: 1000 for an audience given in thousands. */
  scale?: number;
}

export interface RowMapping {
  row: number;
  /** The last row of a range. */
  to?: number;
  role: RowRole;
  /** The row's words. With them, the role follows the row if it moves, and falls on no other. */
  label?: string;
}

export interface SheetMapping extends Conventions {
  /** If no sheet has this name, the entry applies to a sheet that has its headers. */
  sheet?: string;
  /** Null ignores the sheet. Without it, the sheet's name gives the table. */
  table?: TableName | null;
  headerRow?: number;
  /** Columns that are not listed are matched by name. */
  columns?: ColumnMapping[];
  /** Values for every row, such as the medium of a vendor's rate card. */
  fixed?: Record<string, string>;
  rows?: RowMapping[];
  /** For each of the table's columns, whether a blank repeats the name above it. */
  fillDown?: Record<string, boolean>;
  /** The column that section headings give. */
  headingsAs?: string;
  /** The column that the sheet's name gives. */
  sheetNameAs?: string;
  /** The year of the first month whose header has none. `keep` takes the periods as they are mapped. */
  year?: number | 'ask' | 'keep';
}

/** A name to read as another, wherever it stands. */
export interface Correction {
  dimension: Dimension;
  from: string;
  to: string;
}

/** How to read a file that is not laid out as the tables are. It is plain JSON, so it can be saved. */
export interface Mapping extends Conventions {
  /** For text that is neither Unicode nor Windows-1252, such as "shift_jis". */
  encoding?: string;
  /** Headers to ignore in any sheet where they are unknown. */
  ignoreColumns?: string[];
  corrections?: Correction[];
  sheets?: SheetMapping[];
}
