import {
  columnInRow,
  columnsOf,
  SETTINGS,
  TABLES,
  type ColumnDefinition,
  type Row,
  type TableName,
} from '@reachplan/model/tables';
import type { Notation } from './state/notation';

export const UNFINISHED = 'You were typing this when the page closed. Enter it again to keep it.';

/** What a blank cell stands for, if anything. */
export function blankMeaning(table: TableName, column: ColumnDefinition, notation: Notation): string {
  if (column.default != null) return notation.show(column, column.default);
  if (column.required) return '';
  if (column.help.includes('Blank means every')) return 'every';
  if (table === 'fixed_costs' && column.name === 'product') return 'the firm';
  return table === 'bounds' && column.name === 'max' ? 'no limit' : '';
}

/** A row by its keys: "T2 · North · Radio". */
export function describeKey(table: TableName, key: Row, notation: Notation): string {
  if (table === 'settings') return SETTINGS.find(({ name }) => name === key.key)?.label ?? String(key.key);
  const parts = TABLES[table].keys.map((column) => notation.show(column, key[column.name])).filter(Boolean);
  return parts.join(' · ') || 'Applies to all';
}

export function columnLabel(table: TableName, name: string): string {
  return columnsOf(table).find((column) => column.name === name)?.label ?? name;
}

export function showCell(table: TableName, row: Row, name: string, notation: Notation): string {
  const column = columnsOf(table).find((candidate) => candidate.name === name);
  return (column && notation.show(columnInRow(table, column, row), row[name])) || 'blank';
}

/** A row's values: "Audience 900, Unit rate 50". */
export function describeValues(table: TableName, row: Row, notation: Notation): string {
  return TABLES[table].values
    .filter(({ name }) => row[name] != null)
    .map(({ name, label }) => `${label} ${showCell(table, row, name, notation)}`)
    .join(', ');
}
