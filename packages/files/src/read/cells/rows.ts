import { type Cell, columnInRow, columnsOf, groupBy, nameKey, type Row, type Table } from '@reachplan/model/tables';
import { isNumeric } from '../../columns.js';
import { accountingZero } from '../../values/numbers.js';
import { cellKey, mergedParts, partOf } from './merged-amounts.js';
import { quote } from '../../values/text.js';
import { type CellContext, CellReader } from './cell-reader.js';
import { columnNamed } from '../headers.js';
import { listRows } from '../layout/markings.js';
import type { Field, Layout } from '../layout/types.js';
import type { Meter } from '../../limits.js';
import { type RawCell, type RawRow, shownText, textOf } from '../sheet.js';

/** Past this, more of the same helps nobody. */
const MAX_PROBLEMS_PER_SHEET = 1000;
/** Names repeat down a column, so they are read once and share one string. Figures seldom do. */
const MAX_REMEMBERED = 50_000;
/** In a month's column, these say that nothing is on offer. */
const NOT_OFFERED = /^([-–—]+|n\/?a|n\.a\.)$/i;
/** These say so too, but the user may want to ask for the price. */
const NO_PRICE =
  /^(p\.?o\.?[ar]\.?|(price )?(on|upon) (request|application)|sold out|tb[acd]|auf anfrage|a\. ?a\.|sur demande)$/i;

/** A zero that shows as a dash is a dash, and not a free placement. */
function isOffered(row: RawRow, { index }: Field): boolean {
  const cell = row.cells[index];
  const text = cell === 0 ? shownText(row, index) : textOf(cell);
  return cell !== undefined && !NOT_OFFERED.test(text) && !NO_PRICE.test(text) && !accountingZero(text);
}

function warnOfNoPrice({ sheet, table, body }: Layout, monthly: Field[], { warnings }: CellContext): void {
  const wordIn = ({ cells }: RawRow): RawCell =>
    monthly.map(({ index }) => cells[index]).find((cell) => typeof cell === 'string' && NO_PRICE.test(cell));
  const rows = monthly.length > 0 ? body.filter(wordIn) : [];
  if (rows.length === 0) return;
  const message = `A month that says ${quote(textOf(wordIn(rows[0])))} or the like has no figure, and was left out: ${listRows(rows)}.`;
  warnings.push({ sheet: sheet.name, table, row: rows[0].number, message });
}

/** Turns a sheet's body into its table's rows, with a row for each period where periods are columns. */
export function readRows(layout: Layout, context: CellContext, meter: Meter, onRows: (count: number) => void): Table {
  const { table, sheet } = layout;
  const reader = new CellReader(layout, context);
  const order = columnsOf(table);
  // Figures last, since a setting's name or a row's measure says how to read them.
  const rank = ({ column }: Field): number => order.indexOf(column) + (isNumeric(column) ? order.length : 0);
  const fields = layout.fields.toSorted((a, b) => rank(a) - rank(b));
  const parts = mergedParts(layout, context);
  const remembered = new Map(fields.map((field) => [field, new Map<RawCell, Cell>()]));
  const typedByRow = ['settings', 'groups', 'rules', 'campaigns'].includes(table);
  let problems = 0;

  function put(row: Row, field: Field, cell: RawCell, raw: RawRow): void {
    if (cell === undefined) return;
    const known = typedByRow || typeof cell !== 'string' ? undefined : remembered.get(field);
    let value = known?.get(cell);
    if (value === undefined) {
      const checked = reader.read(cell, field, columnInRow(table, field.column, row), raw, row);
      if (checked.error === undefined && known && known.size < MAX_REMEMBERED) known.set(cell, checked.value);
      if (checked.error !== undefined && ++problems <= MAX_PROBLEMS_PER_SHEET) {
        const under =
          columnNamed(table, field.header) === field.column || checked.error.includes(quote(field.header))
            ? ''
            : `Under ${quote(field.header)}: `;
        const message = under + checked.error.slice(0, 500);
        context.problems.push({ sheet: sheet.name, table, row: raw.number, column: field.column.name, message });
      }
      value = checked.error === undefined ? checked.value : textOf(cell);
    }
    const part = parts.size > 0 ? parts.get(cellKey(raw, field)) : undefined;
    row[field.column.name] =
      part && typeof value === 'number' ? partOf(value, part, field.column.type === 'integer') : value;
  }

  function withCells(row: Row, from: Field[], raw: RawRow): Row {
    for (const field of from) put(row, field, raw.cells[field.index], raw);
    return row;
  }

  function constants(values: Record<string, string | undefined>): Row {
    const row: Row = {};
    for (const column of order) {
      const field = { index: -1, header: column.name, column, scale: 1, percent: false };
      put(row, field, values[column.name]?.trim(), { number: layout.headerRow, cells: [] });
    }
    return row;
  }

  const fixed = constants(layout.fixed);
  const shared = fields.filter(({ period }) => !period);
  const monthly = fields.filter(({ period }) => period).sort((a, b) => a.index - b.index);
  const periods = [...groupBy(monthly, ({ period = '' }) => nameKey(period)).values()].map((same) => ({
    key: constants({ period: same[0].period }),
    fields: same,
  }));

  warnOfNoPrice(layout, monthly, context);

  const rows: Row[] = [];
  const rowNumbers: number[] = [];
  const add = (row: Row, { number }: RawRow): void => {
    meter.add('rows', 1);
    rows.push(row);
    rowNumbers.push(number);
  };
  layout.body.forEach((raw, position) => {
    if (position % 10_000 === 9_999) onRows(10_000);
    if (periods.length === 0) {
      if (shared.some(({ index }) => raw.cells[index] !== undefined)) add(withCells({ ...fixed }, shared, raw), raw);
      return;
    }
    let base: Row | undefined;
    for (const period of periods) {
      const offered = period.fields.filter((field) => isOffered(raw, field));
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
