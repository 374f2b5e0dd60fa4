import type { Dimension, Problem, Progress, TableName, Tables, Warning } from '@reachplan/model';
import type { ColumnMapping, Conventions, Mapping } from '../mapping.js';
import type { Limits } from '../limits.js';

export interface NamedFile {
  name: string;
  bytes: Uint8Array;
}

export interface ReadOptions {
  mapping?: Mapping;
  /** Names already in use. They tell a vehicle called "Total" from a totals row, and give months their periods. */
  knownNames?: Partial<Record<Dimension, string[]>>;
  /** The tables will be merged with others, so a rate card may have prices and no audiences. */
  partial?: boolean;
  limits?: Partial<Limits>;
  onProgress?: (progress: Progress) => void;
}

/** Something that only the user can settle. The answer goes in the sheet's entry of the mapping. */
export type Question =
  | { kind: 'decimal' | 'dateOrder'; choices: { value: string; label: string }[] }
  | { kind: 'column'; header: string }
  | { kind: 'table' };

export interface FileProblem extends Problem {
  /** The sheet or file that the table came from. */
  sheet?: string;
  question?: Question;
}

export interface FileWarning extends Warning {
  sheet?: string;
}

export interface ColumnReport extends ColumnMapping {
  /** Neither recognised, mapped nor ignored. */
  unknown: boolean;
  suggestion?: Pick<ColumnMapping, 'column' | 'period'>;
  examples: string[];
}

/** How a sheet was understood. */
export interface SheetReport extends Conventions {
  name: string;
  /** Null if the sheet was not read. */
  table: TableName | null;
  headerRow: number | null;
  columns: ColumnReport[];
  fixed: Record<string, string>;
  /** The top left corner, as text. */
  preview: string[][];
}

export interface Reading {
  /** A cell that could not be read is left as its text. */
  tables: Tables;
  /** Open questions included. The tables are fit to use only if there are none. */
  problems: FileProblem[];
  warnings: FileWarning[];
  sheets: SheetReport[];
}

export type Findings = Pick<Reading, 'problems' | 'warnings'>;
