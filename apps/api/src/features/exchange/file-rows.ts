import type { Reading } from '@reachplan/files';
import { type Problem, type Row, type TableName, TABLES, type Warning } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import type { Catalogue } from '../firms/catalogue.js';
import { checkRow, rowIdOf } from '../scenarios/rows.js';

/** A file's row as it would be stored, with its number in the file. */
export interface FileRow {
  row: Row;
  number: number;
}

export interface FileRows {
  /** By row id, for each table that the file has. */
  tables: Map<TableName, Map<string, FileRow>>;
  problems: Problem[];
  warnings: Warning[];
}

/** The tables whose key is only a label, so that two rows with one key are two things. */
const LABELLED: Partial<Record<TableName, string>> = {
  rules: 'rules',
  campaigns: 'campaigns',
  flighting: 'flighting rows',
};

/** A scenario stores one row for a key, so this folds a repeat into the first. It returns the column that prevents it. */
function fold(table: TableName, first: Row, repeat: Row): string | undefined {
  for (const { name } of TABLES[table].values) {
    const [held, given] = [first[name], repeat[name]];
    if (held === given) continue;
    if (name === 'note') first.note = held ?? given;
    else if (table in LABELLED) return name;
    else if (held === undefined || given === undefined) first[name] = held ?? given;
    // Limits all apply, so the tightest stands for both.
    else if (table === 'bounds') first[name] = (name === 'max' ? Math.min : Math.max)(Number(held), Number(given));
    else return name;
  }
  return undefined;
}

function isIdentical(checked: Row, read: Row): boolean {
  for (const column in read) if (checked[column] === undefined || checked[column] !== read[column]) return false;
  return true;
}

/** Checks a file's rows against the firm's names, and gives each its identity. */
export function identifyRows(reading: Reading, catalogue: Catalogue): FileRows {
  const result: FileRows = { tables: new Map(), problems: [], warnings: [] };
  for (const { table } of reading.sheets) {
    const { rows, rowNumbers = [] } = (table && reading.tables[table]) ?? {};
    if (!table || !rows || result.tables.has(table)) continue;
    const byId = new Map<string, FileRow>();
    result.tables.set(table, byId);
    // Until every column is known, so little is known of the keys that each row would look wrong.
    if (reading.sheets.some((sheet) => sheet.table === table && sheet.columns.some(({ unknown }) => unknown))) continue;
    let folded = 0;
    for (let at = 0; at < rows.length && result.problems.length < MAX_LISTED; at++) {
      const number = rowNumbers[at];
      const { row, problems } = checkRow(catalogue, table, rows[at]);
      result.problems.push(...problems.map((problem) => ({ ...problem, row: number })));
      if (problems.length > 0) continue;
      const rowId = rowIdOf(catalogue, table, row);
      const first = byId.get(rowId);
      const column = first && fold(table, (first.row = { ...first.row }), row);
      // Most rows are stored as they were read, and a large file need not be in memory twice.
      if (!first) byId.set(rowId, { row: isIdentical(row, rows[at]) ? rows[at] : row, number });
      else if (column) {
        const message =
          table in LABELLED
            ? `Rows ${first.number} and ${number} are different ${LABELLED[table]} with one name. Rename one.`
            : `Rows ${first.number} and ${number} have the same keys, but disagree on ${column}.`;
        result.problems.push({ table, row: number, column, message });
      } else if (folded++ === 0) {
        const message = `Rows ${first.number} and ${number} have the same keys. Such rows are stored as one.`;
        result.warnings.push({ table, row: number, message });
      }
    }
  }
  return result;
}
