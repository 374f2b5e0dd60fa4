import { nameKey, type Row, type TableName, TABLES } from '@reachplan/model';
import type { FileRows } from './file-rows.js';
import type { FileName } from './new-names.js';
import type { ImportChange } from './proposals.js';

/** The tables in which the template starts a row for each of the firm's names, and the column that holds the name. */
const STARTED: Partial<Record<TableName, 'period' | 'product'>> = {
  periods: 'period',
  budgets: 'period',
  products: 'product',
};

/** Whether a row looks as the template started it: a name, and nothing else. */
export function isBareName(table: TableName, row: Row): boolean {
  return table in STARTED && TABLES[table].values.every(({ name }) => row[name] == null);
}

/**
 * Leaves out the rows that the template started and the user did not touch, so that they bring no period or product into
 * a scenario that does without it. Such a row stays only where the scenario could not be solved without it.
 */
export function withoutUntouchedRows(
  changes: ImportChange[],
  file: FileRows,
  filledTables: Set<TableName>,
  newNames: FileName[],
): ImportChange[] {
  const typed = new Set(newNames.map(({ kind, name }) => `${kind} ${nameKey(name)}`));
  const isUntouched = (table: TableName, row: Row): boolean => {
    const kind = STARTED[table];
    return !!kind && isBareName(table, row) && !typed.has(`${kind} ${nameKey(String(row[kind] ?? ''))}`);
  };
  const touchedTables = new Set<TableName>();
  const used = { period: new Set<unknown>(), product: new Set<unknown>() };
  for (const [table, rows] of file.tables) {
    for (const { row } of rows.values()) {
      if (isUntouched(table, row)) continue;
      touchedTables.add(table);
      used.period.add(row.period);
      used.product.add(row.product);
    }
  }
  return changes.filter(({ table, before, after }) => {
    const kind = STARTED[table];
    if (!kind || before || !after || !isUntouched(table, after)) return true;
    if (table === 'budgets') return false;
    // Once either table has a row, it must list every name in use.
    return filledTables.has(table) ? used[kind].has(after[kind]) : touchedTables.has(table);
  });
}
