import { type FileProblem, type Reading, withSheets } from '@reachplan/files';
import { type Row, type Table, type TableName, validate } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Catalogue } from '../firms/catalogue.js';
import type { StoredRow } from '../scenarios/row-store.js';
import type { FileRows } from './file-rows.js';
import type { ImportChange } from './proposals.js';

/** The model knows a row only by its number, so rows that the file lacks are numbered from here. No file is as long. */
const IN_SCENARIO = 1_000_000_000;

/** What would still stand between the scenario and a solve after the import, placed in the file where possible. */
export function openProblems(
  reading: Reading,
  file: FileRows,
  stored: StoredRow[],
  changes: ImportChange[],
  catalogue: Catalogue,
): FileProblem[] {
  const outcome = new Map<TableName, Map<string, { row: Row | null; number: number }>>();
  const rowsOf = (table: TableName) => outcome.get(table) ?? outcome.set(table, new Map()).get(table)!;
  for (const { table, rowId, row } of stored) {
    const rows = rowsOf(table);
    rows.set(rowId, { row, number: file.tables.get(table)?.get(rowId)?.number ?? IN_SCENARIO + rows.size + 1 });
  }
  for (const { table, rowId, after, row: number = 0 } of changes) rowsOf(table).set(rowId, { row: after, number });

  const tables = [...outcome].map(([table, byId]): [TableName, Table] => {
    const kept = [...byId.values()].filter((entry): entry is { row: Row; number: number } => entry.row !== null);
    const rank = ({ period }: Row): number => catalogue.find('period', String(period ?? ''))?.position ?? -1;
    if (table === 'periods' || table === 'budgets') kept.sort((a, b) => rank(a.row) - rank(b.row));
    return [table, { rows: kept.map(({ row }) => row), rowNumbers: kept.map(({ number }) => number) }];
  });
  const { problems } = validate(Object.fromEntries(tables), { maxDecisions: LIMITS.decisions });
  return problems.slice(0, MAX_LISTED).map((found) => {
    const message = found.message.replace(
      /(?<=\b(?:rows?|and) )1\d{9}\b/gi,
      (number) => `${Number(number) - IN_SCENARIO} (already in the scenario)`,
    );
    const problem = { ...found, message };
    return found.row && found.row > IN_SCENARIO
      ? { ...problem, row: found.row - IN_SCENARIO }
      : withSheets(reading, [problem])[0];
  });
}
