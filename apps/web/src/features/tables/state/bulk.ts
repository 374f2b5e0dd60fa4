import { checkCell, type ColumnDefinition, type Row, type TableName } from '@reachplan/model/tables';
import { keyText } from './entries';
import type { Entries, Entry, Line } from './types';
import { hasCells } from './view';

export type Operation = 'percent' | 'add' | 'set';

export interface BulkChange {
  /** The cells that a row must have. */
  where: Row;
  column: ColumnDefinition;
  operation: Operation;
  /** A fraction for `percent`: 0.08 is +8%. */
  amount: number;
  /** Decimal places of the figure as it is shown, or null for no rounding. */
  decimals: number | null;
  /** A figure that is finer already, such as a price of 0.004 for an impression, keeps its own places. */
  keepsPlaces?: boolean;
}

export interface BulkPreview {
  /** A row with no `line` is new. */
  rows: { line?: Line; cells: Entries; from: number | null; to: number }[];
  locked: number;
  blank: number;
  /** Rows that apply to the chosen names and to others too, and so are left alone. */
  wider: number;
  /** The first new figure that the column does not allow. */
  fault?: { value: number; error: string };
}

const placesOf = (value: number): number => value.toFixed(8).replace(/0+$/, '').split('.')[1].length;

function newValue({ column, operation, amount, decimals, keepsPlaces }: BulkChange, value: number): number {
  const exact = { percent: value * (1 + amount), add: value + amount, set: amount }[operation];
  const own = keepsPlaces ? Math.max(placesOf(value), operation === 'add' ? placesOf(amount) : 0) : 0;
  const places = column.type === 'integer' ? 0 : decimals === null ? null : Math.max(decimals, own);
  // Fifteen digits drop the binary noise, which would otherwise decide which way a half rounds.
  if (places === null || operation === 'set') return Number(exact.toPrecision(15));
  const scale = 10 ** (places + (column.type === 'fraction' ? 2 : 0));
  return (Math.sign(exact) * Math.round(Number((Math.abs(exact) * scale).toPrecision(15)))) / scale + 0;
}

/** What a bulk change would do to `lines`, which are some or all of the table's `allLines`. */
export function previewBulk(
  table: TableName,
  lines: readonly Line[],
  allLines: readonly Line[],
  change: BulkChange,
): BulkPreview {
  const { where, column, operation } = change;
  const preview: BulkPreview = { rows: [], locked: 0, blank: 0, wider: 0 };
  const { period, ...elsewhere } = where;
  const splits = table === 'rates' && period != null;
  const taken = new Set(splits ? allLines.map(({ cells }) => keyText(table, cells)) : []);

  for (const line of lines) {
    const exact = hasCells(line, where);
    // A rate that holds in every period gets a row of its own for the chosen one.
    const split = splits && line.cells.period == null && hasCells(line, elsewhere);
    const cells = split ? { ...line.cells, period } : line.cells;
    if (split && taken.has(keyText(table, cells))) continue;
    if (!exact && !split) {
      const named = Object.fromEntries(Object.entries(where).filter(([name]) => line.cells[name] != null));
      if (table !== 'rates' && hasCells(line, named)) preview.wider++;
      continue;
    }
    const entry: Entry | undefined = cells[column.name];
    const from = typeof entry === 'number' ? entry : null;
    if (!line.editable) preview.locked++;
    else if (from === null && operation !== 'set') preview.blank++;
    else {
      const to = newValue(change, from ?? 0);
      if (to === from) continue;
      const { error } = checkCell(column, to);
      if (error) preview.fault ??= { value: to, error };
      preview.rows.push({ line: split ? undefined : line, cells: { ...cells, [column.name]: to }, from, to });
    }
  }
  return preview;
}
