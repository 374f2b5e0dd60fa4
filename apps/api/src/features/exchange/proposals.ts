import { type Reading, type SheetReport, sourceOf } from '@reachplan/files';
import { nameKey, type Row, type TableName, TABLES } from '@reachplan/model';
import { type RowChange, sameRow } from '../scenarios/rows.js';
import type { FileRow } from './file-rows.js';

export interface ImportChange extends RowChange {
  /** The row's number in the file. A removed row has none. */
  row?: number;
}

/** What a file asks of one table. */
export interface Proposals {
  changes: ImportChange[];
  /** The removal of each row that the file lacks. */
  removals: ImportChange[];
  /** Values that stay although the file's cell is blank. */
  keptBlanks: number;
}

export interface CellRules {
  /** Whether a column that the file lacks keeps its values. */
  keepsMissingColumns: boolean;
  keepsBlanksOf(table: TableName, row: Row): boolean;
}

/** The value columns that a sheet does not have. */
function missingColumns(table: TableName, { columns, fixed, mapping }: SheetReport): string[] {
  const given = new Set([...columns.map(({ column }) => column), ...Object.keys(fixed), mapping.headingsAs]);
  return TABLES[table].values.map(({ name }) => name).filter((name) => !given.has(name));
}

/** A sheet that is all about radio, by its mapping, has nothing to say about the rows of other media. */
function subjectOf(table: TableName, { fixed }: SheetReport): (row: Row) => boolean {
  const keys = TABLES[table].keys.filter(({ name }) => Object.hasOwn(fixed, name));
  return (row) => keys.every(({ name }) => nameKey(String(row[name] ?? '')) === nameKey(fixed[name]));
}

/** Editors rewrite line breaks as they please when they save. */
const withPlainBreaks = (text: string): string => text.replace(/\r\n?/g, '\n');

/** What would turn one table's rows, given by id, into the file's. */
export function propose(
  reading: Reading,
  table: TableName,
  rows: Map<string, FileRow>,
  base: Map<string, Row>,
  rules: CellRules,
): Proposals {
  const proposals: Proposals = { changes: [], removals: [], keptBlanks: 0 };
  const { keys, values } = TABLES[table];
  const sheets = reading.sheets.filter((sheet) => sheet.table === table);
  const missingIn = new Map(
    sheets.map((sheet) => [sheet.name, rules.keepsMissingColumns ? missingColumns(table, sheet) : []]),
  );

  function updated(before: Row, row: Row, number: number): Row {
    const after = { ...row };
    const missing = missingIn.get(sourceOf({ sheets }, table, number).sheet ?? '') ?? [];
    const keepsBlanks = rules.keepsBlanksOf(table, row);
    // Another spelling of the same name is no change.
    for (const { name } of keys) if (before[name] != null) after[name] = before[name];
    for (const { name } of values) {
      const [held, given] = [before[name], row[name]];
      if (held == null) continue;
      if (given == null && missing.includes(name)) after[name] = held;
      else if (given == null && keepsBlanks) {
        after[name] = held;
        proposals.keptBlanks++;
      } else if (
        typeof held === 'string' &&
        typeof given === 'string' &&
        withPlainBreaks(held) === withPlainBreaks(given)
      )
        after[name] = held;
    }
    // A large file need not be in memory twice.
    return sameRow(after, row) ? row : after;
  }

  for (const [rowId, { row, number }] of rows) {
    const before = base.get(rowId) ?? null;
    const after = before ? updated(before, row, number) : row;
    if (!sameRow(before, after)) proposals.changes.push({ table, rowId, before, after, row: number });
  }
  const subjects = sheets.map((sheet) => subjectOf(table, sheet));
  for (const [rowId, before] of base) {
    if (!rows.has(rowId) && subjects.some((isSubject) => isSubject(before)))
      proposals.removals.push({ table, rowId, before, after: null });
  }
  return proposals;
}
