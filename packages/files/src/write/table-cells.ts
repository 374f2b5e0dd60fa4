import { type ColumnDefinition, columnInRow, type Row, type TableName } from '@reachplan/model/tables';
import { isNumeric } from '../columns.js';
import { FORMATS } from './look.js';
import type { Value } from './xlsx/worksheet.js';

/** Excel's calendar has a 29 February 1900, and nothing before that year. */
const FIRST_SAFE_DATE = '1900-03-01';

export function columnFormat(column: ColumnDefinition, rows: Row[]): string {
  if (column.type === 'date') return 'yyyy-mm-dd';
  if (column.type === 'fraction') return '0.0###%';
  if (!isNumeric(column)) return FORMATS.text;
  // Excel shows that "3.2%" was typed only in a cell with no format of its own, and would otherwise keep just 0.032.
  if (column.inPoints || (rows.length === 0 && column.type === 'number')) return 'General';
  return rows.every((row) => Number.isInteger(row[column.name] ?? 0)) ? FORMATS.whole : '#,##0.00##';
}

export function dateValue(day: string | null): Value {
  return day && day >= FIRST_SAFE_DATE && Date.parse(day) ? new Date(day) : day;
}

/** A table's cell as a spreadsheet should hold it: numbers as numbers and dates as dates. */
export function spreadsheetValue(table: TableName, column: ColumnDefinition, row: Row): Value {
  const cell = row[column.name];
  if (typeof cell === 'boolean') return cell ? 'yes' : 'no';
  if (typeof cell !== 'string') return cell;
  if (column.type === 'date') return dateValue(cell);
  const isFigure = table === 'settings' && isNumeric(columnInRow(table, column, row)) && cell !== '';
  return isFigure && Number.isFinite(Number(cell)) ? Number(cell) : cell;
}
