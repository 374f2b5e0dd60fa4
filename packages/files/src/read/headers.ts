import { type ColumnDefinition, columnsOf, TABLE_NAMES, type TableName, TABLES } from '@reachplan/model/tables';
import { headerKey } from '../values/text.js';
import { keyWithoutUnit } from '../values/units.js';

function byNameAndLabel<T extends { name: string; label: string }>(items: T[]): Map<string, T> {
  return new Map([
    ...items.map((item) => [headerKey(item.label), item] as const),
    ...items.map((item) => [headerKey(item.name), item] as const),
  ]);
}

const OTHER_NAMES: Record<string, TableName> = {
  'Spill and national buys': 'spill',
  'Seasonal index': 'seasonality',
  'Reach curve': 'reach_curves',
  'Response curve': 'response_curves',
  'Demand index': 'demand',
};

const LINE_TABLES: TableName[] = ['actuals', 'bookings', 'baseline'];

const tables = byNameAndLabel([
  ...Object.entries(OTHER_NAMES).map(([label, name]) => ({ name, label })),
  ...Object.values(TABLES),
]);
const columns = new Map(TABLE_NAMES.map((table) => [table, byNameAndLabel(columnsOf(table))]));
const anyColumn = byNameAndLabel(TABLE_NAMES.flatMap(columnsOf));

/** "Rates.CSV", "rates (1).csv", "Rate card" and "Base - rates.csv" all name the `rates` table. */
export function tableNamed(sheet: string): TableName | undefined {
  const name = withoutExtension(sheet).replace(/\(\d+\)$/, '');
  const afterScenario = /\.csv$/i.test(sheet) ? name.split(' - ').at(-1) : undefined;
  return (tables.get(headerKey(name)) ?? tables.get(headerKey(afterScenario ?? name)))?.name;
}

export function withoutExtension(name: string): string {
  return name.replace(/(\.(csv|tsv|txt|xls[xm]))+$/i, '');
}

export function columnNamed(table: TableName, header: string): ColumnDefinition | undefined {
  return columns.get(table)?.get(keyWithoutUnit(header));
}

export function isAnyHeader(header: string): boolean {
  return header.length <= 100 && anyColumn.has(keyWithoutUnit(header));
}

/** The one table that has all these columns and needs no other, if there is just one. */
export function tableWithHeaders(headers: string[]): TableName | undefined {
  const fitting = TABLE_NAMES.filter((table) => {
    const found = headers.map((header) => columnNamed(table, header));
    return !found.includes(undefined) && columnsOf(table).every((column) => !column.required || found.includes(column));
  });
  // Bookings and a baseline name lines as actuals do, and need a name or a column of their own to be taken for more.
  if (fitting.every((table) => LINE_TABLES.includes(table)) && fitting.includes('actuals')) return 'actuals';
  return fitting.length === 1 ? fitting[0] : undefined;
}
