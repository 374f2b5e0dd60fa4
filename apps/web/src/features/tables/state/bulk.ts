import {
  checkCell,
  groupBy,
  NamedGroups,
  type ColumnDefinition,
  type Row,
  type TableName,
} from '@reachplan/model/tables';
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

/** For each placement, the narrowest rate that covers the period, with what it leaves to wider ones filled in. */
function ratesIn(period: string, allLines: readonly Line[], groups: NamedGroups): Map<Line, Entries> {
  const covering = allLines.filter(({ cells }) => groups.covers('period', cells.period, period));
  const breadth = ({ cells }: Line): number => Math.min(groups.breadth('period', cells.period), Number.MAX_VALUE);
  const placements = groupBy(covering, ({ cells }) => keyText('rates', { ...cells, period: null }));
  return new Map(
    [...placements.values()].map((rates) => {
      const widestFirst = rates.toSorted((a, b) => breadth(b) - breadth(a));
      const filled = widestFirst.flatMap(({ cells }) => Object.entries(cells).filter(([, entry]) => entry != null));
      return [widestFirst[rates.length - 1], Object.fromEntries(filled)];
    }),
  );
}

/** What a bulk change would do to `lines`, which are some or all of the table's `allLines`. */
export function previewBulk(
  table: TableName,
  lines: readonly Line[],
  allLines: readonly Line[],
  change: BulkChange,
  groups = new NamedGroups(),
): BulkPreview {
  const { where, column, operation } = change;
  const preview: BulkPreview = { rows: [], locked: 0, blank: 0, wider: 0 };
  const { period, ...elsewhere } = where;
  const splits = table === 'rates' && period != null;
  const inForce = splits ? ratesIn(String(period), allLines, groups) : undefined;
  const taken = new Set(splits ? allLines.map(({ cells }) => keyText(table, cells)) : []);

  for (const line of lines) {
    // The rates of a quarter's own months and weeks change with it, or they would hide the change.
    const own = line.cells.period;
    const isWithin = splits && typeof own === 'string' && groups.covers('period', period, own);
    const exact = hasCells(line, isWithin ? elsewhere : where);
    // A rate that holds in other periods too gets a row of its own for the chosen one.
    const split = !exact && inForce?.has(line) && hasCells(line, elsewhere);
    const cells = split ? { ...inForce?.get(line), period } : line.cells;
    if (split && taken.has(keyText(table, cells))) continue;
    if (!exact && !split) {
      const covers = Object.entries(where).every(([name, value]) =>
        groups.covers(name, line.cells[name], String(value)),
      );
      if (table !== 'rates' && covers) preview.wider++;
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
