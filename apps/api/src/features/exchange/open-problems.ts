import { type FileProblem, type Reading, withSheets } from '@reachplan/files';
import { type Row, type TableName, type Tables, validate } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import { LIMITS } from '../../platform/limits.js';
import type { Catalogue } from '../firms/catalogue.js';
import type { StoredRow } from '../scenarios/row-store.js';
import type { FileRows } from './file-rows.js';
import type { ImportChange } from './proposals.js';

/** The model knows a row only by its number, so rows that the file lacks are numbered from here. No file is as long. */
const IN_SCENARIO = 1_000_000_000;

/** The scenario's tables as the import would leave them, with the file's row numbers. */
function tablesAfter(file: FileRows, stored: StoredRow[], changes: ImportChange[], catalogue: Catalogue): Tables {
  const tables: Partial<Record<TableName, { rows: Row[]; rowNumbers: number[] }>> = {};
  const add = (table: TableName, row: Row | null, number: number): void => {
    if (!row) return;
    const { rows, rowNumbers } = (tables[table] ??= { rows: [], rowNumbers: [] });
    rows.push(row);
    rowNumbers.push(number);
  };
  const changed = new Map(changes.filter(({ before }) => before).map(({ rowId, after }) => [rowId, after]));
  const counts = new Map<TableName, number>();
  for (const { table, rowId, row } of stored) {
    const count = (counts.get(table) ?? 0) + 1;
    counts.set(table, count);
    const number = file.tables.get(table)?.get(rowId)?.number ?? IN_SCENARIO + count;
    add(table, changed.has(rowId) ? (changed.get(rowId) ?? null) : row, number);
  }
  for (const { table, before, after, row = 0 } of changes) if (!before) add(table, after, row);

  const rank = ({ period }: Row): number => catalogue.find('period', String(period ?? ''))?.position ?? -1;
  for (const table of ['periods', 'budgets'] as const) {
    const { rows = [], rowNumbers = [] } = tables[table] ?? {};
    if (rows.length === 0) continue;
    const order = [...rows.keys()].sort((a, b) => rank(rows[a]) - rank(rows[b]));
    tables[table] = { rows: order.map((at) => rows[at]), rowNumbers: order.map((at) => rowNumbers[at]) };
  }
  return tables;
}

/** What would still stand between the scenario and a solve after the import, placed in the file where possible. */
export function openProblems(
  reading: Reading,
  file: FileRows,
  stored: StoredRow[],
  changes: ImportChange[],
  catalogue: Catalogue,
  frozen?: Record<string, Tables>,
): FileProblem[] {
  const tables = tablesAfter(file, stored, changes, catalogue);
  const { problems } = validate(tables, { frozen, maxDecisions: LIMITS.decisions });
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
