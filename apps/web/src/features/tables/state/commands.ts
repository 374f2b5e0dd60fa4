import { TABLES, type ColumnDefinition } from '@reachplan/model/tables';
import type { BulkPreview } from './bulk';
import { fromClipboard, toClipboard, underHeaders } from './clipboard';
import type { Grid } from './grid';
import { isNumeric, type Reading } from './notation';
import type { Change, Entries, Line } from './types';

function selection(grid: Grid): { lines: Line[]; columns: ColumnDefinition[] } {
  const { top, bottom, left, right } = grid.range;
  return {
    lines: grid.state.get().rows.slice(top, bottom + 1),
    columns: grid.columns.slice(left, right + 1),
  };
}

/** Changes the lines that the user may change, and returns how many were locked. So do the commands that use it. */
function changeEach(
  grid: Grid,
  lines: readonly Line[],
  change: (line: Line, index: number) => Change[],
  verb: string,
): number {
  const changes = lines.map(change);
  const allowed = changes.filter((_, index) => lines[index].editable).flat();
  const rows = allowed.length === 1 ? '1 row' : `${allowed.length.toLocaleString('en')} rows`;
  grid.sheet.change(allowed, `${verb} ${rows} of ${TABLES[grid.sheet.table].label}`);
  return changes.flat().length - allowed.length;
}

function cellsOf(columns: ColumnDefinition[], from: Entries): Entries {
  return Object.fromEntries(columns.map(({ name }) => [name, from[name] ?? null]));
}

export function copy(grid: Grid): string {
  const { lines, columns } = selection(grid);
  return toClipboard(lines, columns, grid.settings.notation);
}

export function clear(grid: Grid): number {
  const { lines, columns } = selection(grid);
  return changeEach(grid, lines, (line) => grid.changeOf(line, cellsOf(columns, {})), 'Cleared cells in');
}

/** Copies the selection's first row down it. A selection of one row takes from the row above. */
export function fillDown(grid: Grid): number {
  const { lines, columns } = selection(grid);
  const source = lines.length > 1 ? lines[0] : grid.state.get().rows[grid.range.top - 1];
  if (!source) return 0;
  const targets = lines.length > 1 ? lines.filter(({ spare }) => !spare) : lines;
  if (targets[0].spare) grid.sheet.setFilling(targets[0].id);
  return changeEach(grid, targets, (line) => grid.changeOf(line, cellsOf(columns, source.cells)), 'Filled down');
}

export function deleteRows(grid: Grid): number {
  const lines = selection(grid).lines.filter(({ spare, removed }) => !spare && !removed);
  const { top, left } = grid.range;
  const locked = changeEach(grid, lines, ({ id, cells }) => [{ line: id, before: cells, after: null }], 'Deleted');
  grid.select({ row: top, column: left });
  return locked;
}

/** Moves to what was undone, so that the user sees it. False if someone else had already done the same. */
export function replay(grid: Grid, which: 'undo' | 'redo'): boolean {
  const before = grid.sheet.state.get().drafts;
  const changes = grid.sheet[which]();
  const [first] = changes;
  if (!first) return true;
  const column = grid.columns.find(({ name }) => (first.before?.[name] ?? null) !== (first.after?.[name] ?? null));
  grid.goTo(first.line, column?.name);
  const after = grid.sheet.state.get().drafts;
  return changes.some(({ line }) => before.has(line) || after.has(line));
}

export interface Paste {
  rows: string[][];
  columns: ColumnDefinition[];
  /** The rows that it lands on, as they were when the user pasted. Rows past these are new. */
  lines: Line[];
}

/** Lays copied text over the grid from the selection's corner, or says why it does not fit. */
export function planPaste(grid: Grid, text: string): Paste | string {
  const { top, bottom, left, right } = grid.range;
  const cells = fromClipboard(text);
  const table = underHeaders(grid.sheet.table, cells, grid.columns);
  if (typeof table === 'string') return table;
  const headed = table?.columns;
  let rows = table?.rows ?? cells;
  const width = rows.reduce((most, row) => Math.max(most, row.findLastIndex(Boolean) + 1), 1);
  const room = headed?.length ?? grid.columns.length - left;
  if (width > room) return `Nothing was pasted: you copied ${width} columns, and there is room for ${room} from here.`;

  const copied = rows.reduce((most, row) => Math.max(most, row.length), 1);
  const [high, wide] = [Math.min(bottom, grid.last.row) - top + 1, right - left + 1];
  // As in Excel, a selection that holds the copy a whole number of times is filled with it.
  const repeats = !headed && high > 0 && high % rows.length === 0 && wide % copied === 0;
  if (repeats) {
    const tile = rows;
    rows = Array.from({ length: high }, (_, row) =>
      Array.from({ length: wide }, (_, column) => tile[row % tile.length][column % copied] ?? ''),
    );
  }
  const lines = grid.state.get().rows.slice(top, top + rows.length);
  if (lines.length < rows.length && !grid.settings.canAdd) return 'Nothing was pasted: you cannot add rows here.';
  return { rows, lines, columns: headed ?? grid.columns.slice(left, left + (repeats ? wide : copied)) };
}

export function paste(grid: Grid, { rows, columns, lines }: Paste, reading?: Reading): number {
  const { top } = grid.range;
  const targets = rows.map((_, index) => lines[index] ?? grid.newSpare());
  // Figures last, since a rule's measure says how to read them.
  const inOrder = [...columns.entries()].sort(([, a], [, b]) => Number(isNumeric(a)) - Number(isNumeric(b)));
  const pasteRow = (line: Line, index: number): Change[] => {
    const cells = { ...line.cells };
    for (const [at, column] of inOrder) {
      cells[column.name] = grid.read(grid.columnIn(column, cells), rows[index][at] ?? '', cells, reading);
    }
    return grid.changeOf(line, cells);
  };
  const locked = changeEach(grid, targets, pasteRow, 'Pasted');
  const places = columns.map((column) => grid.columns.indexOf(column));
  grid.select({ row: top, column: Math.min(...places) }, { row: top + rows.length - 1, column: Math.max(...places) });
  return locked;
}

export function applyBulk(grid: Grid, { rows }: BulkPreview, summary: string): void {
  grid.sheet.change(
    rows.flatMap(({ line, cells }) => grid.changeOf(line ?? grid.newSpare(), cells)),
    summary,
  );
}
