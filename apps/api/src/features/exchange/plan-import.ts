import type { Reading } from '@reachplan/files';
import { nameKey, type Problem, type Row, type TableName, TABLES, type Warning } from '@reachplan/model';
import type { Scope } from '../../access/policy.js';
import { isFrozen } from '../scenarios/commit-changes.js';
import type { StoredRow } from '../scenarios/row-store.js';
import { type RowChange, sameRow } from '../scenarios/rows.js';
import type { FileRows } from './file-rows.js';

export const IMPORT_MODES = ['merge', 'replace'] as const;
export type ImportMode = (typeof IMPORT_MODES)[number];

export interface ImportChange extends RowChange {
  /** The row's number in the file. A removed row has none. */
  row?: number;
}

export interface ImportPlan {
  changes: ImportChange[];
  /** Changes that the importer's teams do not cover. They are not among `changes`. */
  outOfScope: ImportChange[];
  unchanged: number;
  /** Rows of the file's tables that the file lacks, and that `replace` removes. */
  absent: number;
  warnings: Warning[];
}

/** The value columns that the file does not have, which merging leaves as they are. */
function columnsLeftOut(table: TableName, { sheets }: Reading): string[] {
  const sheet = sheets.find((candidate) => candidate.table === table);
  const given = new Set([...(sheet?.columns ?? []).map(({ column }) => column), ...Object.keys(sheet?.fixed ?? {})]);
  return TABLES[table].values.map(({ name }) => name).filter((name) => !given.has(name));
}

/** A sheet that is all about radio, by its mapping, has nothing to say about the rows of other media. */
function subjectOf(table: TableName, { sheets }: Reading): (row: Row) => boolean {
  const { fixed = {} } = sheets.find((sheet) => sheet.table === table) ?? {};
  const keys = TABLES[table].keys.filter(({ name }) => Object.hasOwn(fixed, name));
  return (row) => keys.every(({ name }) => nameKey(String(row[name] ?? '')) === nameKey(fixed[name]));
}

/** What would turn the stored rows into the file's. */
export function planImport(
  reading: Reading,
  file: FileRows,
  stored: StoredRow[],
  mode: ImportMode,
  scope: Scope,
): ImportPlan {
  const plan: ImportPlan = { changes: [], outOfScope: [], unchanged: 0, absent: 0, warnings: [] };
  const closed = stored.filter(({ table, row }) => table === 'periods' && row.closed);
  for (const [table, rows] of file.tables) {
    const covers = scope.everything ? () => true : scope.covers(table);
    const present = new Map(
      stored.filter((candidate) => candidate.table === table).map(({ rowId, row }) => [rowId, row]),
    );
    const kept = [
      ...TABLES[table].keys.map(({ name }) => name),
      ...(mode === 'merge' ? columnsLeftOut(table, reading) : []),
    ];

    for (const [rowId, { row, number }] of rows) {
      const before = present.get(rowId) ?? null;
      const after: Row = before ? { ...row } : row;
      // Keys too: another spelling of the same name is no change.
      for (const name of kept) if (before?.[name] != null) after[name] = before[name];
      const change = { table, rowId, before, after, row: number };
      if (sameRow(before, after)) plan.unchanged++;
      else (covers(after) && (!before || covers(before)) ? plan.changes : plan.outOfScope).push(change);
    }

    const isSubject = subjectOf(table, reading);
    let spared = 0;
    for (const [rowId, before] of present) {
      if (rows.has(rowId) || !isSubject(before)) continue;
      if (!covers(before) || isFrozen(table, before, closed)) spared++;
      else {
        plan.absent++;
        if (mode === 'replace') plan.changes.push({ table, rowId, before, after: null });
      }
    }
    if (mode === 'replace' && spared > 0) {
      const message = `Rows that are not in the file stay if they are outside your teams or in a closed period: ${spared.toLocaleString('en')} here.`;
      plan.warnings.push({ table, message });
    }
  }
  return plan;
}

/** Moves problems that name a changed row to that row's place in the file. */
export function placeInFile(problems: (Problem & { rowId?: string })[], changes: ImportChange[]): Problem[] {
  if (problems.length === 0) return [];
  const numbers = new Map(changes.map(({ rowId, row }) => [rowId, row]));
  return problems.map(({ rowId = '', ...problem }) => ({ ...problem, row: numbers.get(rowId) }));
}
