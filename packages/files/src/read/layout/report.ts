import { groupBy } from '@reachplan/model/tables';
import { ROW_ROLES, type RowRole, type SheetMapping } from '../../mapping/types.js';
import { labelOf, type RawRow, type Sheet, shownText, textOf } from '../sheet.js';
import type { ColumnReport, RowReport, SheetReport } from '../types.js';
import { rowMappings } from './markings.js';
import type { Layout, Marking } from './types.js';

const CORNER = { rows: 30, columns: 30 };
const SHOWN = { first: 100, last: 5, marked: 300, columns: 100, characters: 60 };

function cornerOf({ rows }: Sheet): string[][] {
  const corner = Array.from({ length: Math.min(CORNER.rows, rows.at(-1)?.number ?? 0) }, (): string[] => []);
  for (const { number, cells } of rows.slice(0, CORNER.rows)) {
    corner[number - 1]?.push(
      ...Array.from(cells.slice(0, CORNER.columns), (cell) => textOf(cell).slice(0, SHOWN.characters)),
    );
  }
  return corner;
}

function rowsShown(
  { rows, merges = [] }: Sheet,
  markings: Map<RawRow, Marking>,
  plain: RowRole,
  starts: number[],
): RowReport[] {
  const shown = new Set([...rows.slice(0, SHOWN.first), ...rows.slice(-SHOWN.last)]);
  for (const start of starts) {
    const at = rows.findIndex(({ number }) => number >= start);
    if (at >= 0) for (const row of rows.slice(at, at + SHOWN.first)) shown.add(row);
  }
  for (let at = SHOWN.first, marked = 0; at < rows.length && marked < SHOWN.marked; at++) {
    if (!markings.has(rows[at])) continue;
    marked++;
    for (const row of rows.slice(at - 1, at + 2)) shown.add(row);
  }
  return [...shown]
    .sort((a, b) => a.number - b.number)
    .map((row) => {
      const { number } = row;
      const over = merges.filter(({ top, bottom }) => top <= number && number <= bottom);
      const cells = Array.from(row.cells.slice(0, SHOWN.columns), (_, index) => {
        const merge = over.find(({ left, right }) => left <= index && index <= right);
        if (merge && (merge.top < number || merge.left < index)) return '';
        return shownText(row, index).slice(0, SHOWN.characters * (merge || row.cells.length === 1 ? 4 : 1));
      });
      const spans = over
        .filter(({ top }) => top === number)
        .map(({ top, bottom, left, right }) => ({ column: left, columns: right - left + 1, rows: bottom - top + 1 }));
      return {
        number,
        role: plain,
        ...markings.get(row),
        label: labelOf(row),
        cells,
        ...(spans.length > 0 && { spans }),
      };
    });
}

function countRoles({ rows }: Sheet, markings: Map<RawRow, Marking>, plain: RowRole): Record<RowRole, number> {
  const counts = Object.fromEntries(ROW_ROLES.map((role) => [role, 0])) as Record<RowRole, number>;
  counts[plain] = rows.length - markings.size;
  for (const { role } of markings.values()) counts[role]++;
  return counts;
}

function entryOf({ table, entry, headerRow, fixed, markings }: Layout, columns: ColumnReport[]): SheetMapping {
  const chosen = [...markings.keys()].filter((row) => markings.get(row)?.chosen);
  const rows = [...groupBy(chosen, (row) => markings.get(row)?.role ?? 'data')].flatMap(([role, same]) =>
    rowMappings(same, role),
  );
  return {
    ...entry,
    table,
    headerRow,
    fixed: Object.fromEntries(Object.entries(fixed).filter(([name]) => name !== entry.sheetNameAs)),
    columns: columns
      .filter(({ unknown }) => !unknown)
      .map(({ header, column, period, scale }) => ({ header, column, period, scale })),
    // A long range stays a range.
    rows: chosen.length > 1000 ? entry.rows : rows,
  };
}

/** How a sheet was understood. One that was not read has no layout. */
export function reportOn(
  sheet: Sheet,
  entry: SheetMapping,
  starts: number[],
  layout?: Layout,
  columns: ColumnReport[] = [],
): SheetReport {
  const markings = layout?.markings ?? new Map<RawRow, Marking>();
  const plain = layout ? 'data' : 'note';
  return {
    name: sheet.name,
    table: layout?.table ?? null,
    headerRow: layout?.headerRow ?? null,
    columns,
    fixed: layout?.fixed ?? entry.fixed ?? {},
    decimal: entry.decimal,
    dateOrder: entry.dateOrder,
    preview: cornerOf(sheet),
    rows: rowsShown(sheet, markings, plain, starts),
    rowCounts: countRoles(sheet, markings, plain),
    hidden: sheet.hidden ?? false,
    currencies: [],
    mapping: { ...(layout ? entryOf(layout, columns) : entry), sheet: sheet.name },
  };
}
