import { type Cell, columnInRow, columnsOf, nameKey, type Row, type Table } from '@reachplan/model/tables';
import { quote } from '../../values/text.js';
import { type CellContext, CellReader } from './cell-reader.js';
import { columnNamed } from '../headers.js';
import type { Field, Layout } from '../layout/layout.js';
import type { Meter } from '../../limits.js';
import { type RawCell, type RawRow, textOf } from '../sheet.js';

/** Past this, more of the same helps nobody. */
const MAX_PROBLEMS_PER_SHEET = 1000;
/** Names repeat down a column, so they are read once and share one string. Figures seldom do. */
const MAX_REMEMBERED = 50_000;
/** In a month's column, these say that nothing is on offer. */
const NOT_OFFERED = /^([-–—]+|n\/?a|n\.a\.)$/i;

/** Turns a sheet's body into its table's rows, with a row for each period where periods are columns. */
export function readRows(layout: Layout, context: CellContext, meter: Meter, onRows: (count: number) => void): Table {
  const { table, sheet } = layout;
  const reader = new CellReader(layout, context);
  const order = columnsOf(table);
  // Keys first, since a setting's name gives its value a type.
  const fields = layout.fields.toSorted((a, b) => order.indexOf(a.column) - order.indexOf(b.column));
  const remembered = new Map(fields.map((field) => [field, new Map<RawCell, Cell>()]));
  const typedByRow = table === 'settings' || table === 'groups';
  let problems = 0;

  function put(row: Row, field: Field, cell: RawCell, number: number): void {
    if (cell === undefined) return;
    const known = typedByRow || typeof cell !== 'string' ? undefined : remembered.get(field);
    let value = known?.get(cell);
    if (value === undefined) {
      const checked = reader.read(cell, field, columnInRow(table, field.column, row), number);
      if (checked.error === undefined && known && known.size < MAX_REMEMBERED) known.set(cell, checked.value);
      if (checked.error !== undefined && ++problems <= MAX_PROBLEMS_PER_SHEET) {
        const under =
          columnNamed(table, field.header) === field.column || field.index < 0 ? '' : `Under ${quote(field.header)}: `;
        const message = under + checked.error.slice(0, 500);
        context.problems.push({ sheet: sheet.name, table, row: number, column: field.column.name, message });
      }
      value = checked.error === undefined ? checked.value : textOf(cell);
    }
    row[field.column.name] = value;
  }

  function withCells(row: Row, from: Field[], { cells, number }: RawRow): Row {
    for (const field of from) put(row, field, cells[field.index], number);
    return row;
  }

  function constants(values: Record<string, string | undefined>): Row {
    const row: Row = {};
    for (const column of order) {
      const field = { index: -1, header: column.name, column, scale: 1, percent: false };
      put(row, field, values[column.name]?.trim(), layout.body[0]?.number ?? 1);
    }
    return row;
  }

  const fixed = constants(layout.fixed);
  const shared = fields.filter(({ period }) => !period);
  const periods = new Map<string, { key: Row; fields: Field[] }>();
  for (const field of layout.fields) {
    if (!field.period) continue;
    const period = periods.get(nameKey(field.period)) ?? { key: constants({ period: field.period }), fields: [] };
    periods.set(nameKey(field.period), period);
    period.fields.push(field);
  }

  const rows: Row[] = [];
  const rowNumbers: number[] = [];
  const add = (row: Row, { number }: RawRow): void => {
    meter.add('rows', 1);
    rows.push(row);
    rowNumbers.push(number);
  };
  layout.body.forEach((raw, position) => {
    if (position % 10_000 === 9_999) onRows(10_000);
    if (periods.size === 0) {
      if (shared.some(({ index }) => raw.cells[index] !== undefined)) add(withCells({ ...fixed }, shared, raw), raw);
      return;
    }
    let base: Row | undefined;
    for (const period of periods.values()) {
      const offered = period.fields.filter(
        ({ index }) => raw.cells[index] !== undefined && !NOT_OFFERED.test(textOf(raw.cells[index])),
      );
      if (offered.length === 0) continue;
      base ??= withCells({ ...fixed }, shared, raw);
      add(withCells({ ...period.key, ...base }, offered, raw), raw);
    }
  });
  if (problems > MAX_PROBLEMS_PER_SHEET) {
    const message = `${(problems - MAX_PROBLEMS_PER_SHEET).toLocaleString('en')} more cells cannot be read.`;
    context.problems.push({ sheet: sheet.name, table, message });
  }
  return { rows, rowNumbers };
}
