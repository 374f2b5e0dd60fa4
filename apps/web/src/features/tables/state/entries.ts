import { nameKey, TABLES, type Row, type TableName } from '@reachplan/model/tables';
import type { Entries, Entry, Unreadable } from './types';

export function isUnreadable(entry: Entry | undefined): entry is Unreadable {
  return typeof entry === 'object' && entry !== null;
}

export function differingColumns(a: Entries | null, b: Entries | null): string[] {
  return Object.keys({ ...a, ...b }).filter((column) => (a?.[column] ?? null) !== (b?.[column] ?? null));
}

export function pick<Value>(
  cells: Partial<Record<string, Value>> | null,
  columns: readonly string[],
): Record<string, Value | null> {
  return Object.fromEntries(columns.map((column) => [column, cells?.[column] ?? null]));
}

/** The cells that hold values. */
export function readable(cells: Entries): Row {
  const row: Row = {};
  for (const [column, entry] of Object.entries(cells)) if (!isUnreadable(entry)) row[column] = entry;
  return row;
}

const MOST_FOLDED = 200_000;
const folded = new Map<string, string>();

/** An entry as text to compare. A large table repeats its names, so each is folded once. */
export function fold(entry: Entry | undefined): string {
  if (typeof entry !== 'string') return isUnreadable(entry) ? fold(entry.text) : String(entry ?? '');
  let key = folded.get(entry);
  if (key === undefined) {
    if (folded.size >= MOST_FOLDED) folded.clear();
    folded.set(entry, (key = nameKey(entry)));
  }
  return key;
}

export function keyColumns(table: TableName): string[] {
  return TABLES[table].keys.map(({ name }) => name);
}

/** Equal for two rows that the API takes for the same row. */
export function keyText(table: TableName, cells: Entries): string {
  return TABLES[table].keys.map(({ name }) => fold(cells[name])).join('\t');
}
