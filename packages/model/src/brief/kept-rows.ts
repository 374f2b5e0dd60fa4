import { TABLES } from '../features/tables.js';
import { nameKey, type Row, type TableName } from '../tables/index.js';
import type { Brief, BriefEdit } from './brief.js';

const noteOn = (value: unknown): string => `The brief worked out ${String(value)}. Change it to keep your own figure.`;

/**
 * Keeps one column of some rows at the values that follow from the brief. Each such row has a note that repeats its
 * value, so one whose value or note has been changed is the planner's, and is left alone.
 */
export function keepRows(brief: Brief, table: TableName, column: string, wanted: [Row, number][]): BriefEdit[] {
  const keys = TABLES[table].keys.map(({ name }) => name);
  const idOf = (row: Row): string => keys.map((name) => nameKey(String(row[name] ?? ''))).join('\t');
  const isOurs = (row: Row): boolean => row.note === noteOn(row[column]);
  const present = new Map(brief.rows(table).map((row) => [idOf(row), row]));
  const edits: BriefEdit[] = [];
  for (const [key, value] of wanted) {
    const row = present.get(idOf(key));
    present.delete(idOf(key));
    if (!row || (isOurs(row) && row[column] !== value))
      edits.push({ table, key, values: { [column]: value, note: noteOn(value) } });
  }
  for (const row of [...present.values()].filter(isOurs)) {
    const key = Object.fromEntries(keys.map((name) => [name, row[name] ?? null]));
    const hasMore = Object.keys(row).some((name) => row[name] != null && ![...keys, column, 'note'].includes(name));
    edits.push({ table, key, values: hasMore ? { [column]: null, note: null } : null });
  }
  return edits;
}
