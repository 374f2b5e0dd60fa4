import { distinctTexts, isFigure, type RawRow } from '../sheet.js';
import type { Header } from './header-row.js';
import { mark } from './markings.js';
import type { Layout, LayoutContext } from './types.js';

/** Marks the titles, the header, and the copies of it that a printed report has on each page. */
export function markHeader(layout: Layout, { position, upper, units }: Header): void {
  const { rows } = layout.sheet;
  const parts = [
    [position, 'It names the columns.'],
    [upper, 'It stands over the headers below it.'],
    [units, 'It gives the units of the columns.'],
  ] as const;
  for (const [at, reason] of parts) {
    if (at === undefined) continue;
    mark(layout, rows[at], 'header', reason);
    const titles = rows[at].cells;
    const repeats = ({ cells }: RawRow): boolean =>
      cells.length > 1 && cells.at(-1) === titles.at(-1) && JSON.stringify(cells) === JSON.stringify(titles);
    for (const row of layout.body) if (repeats(row)) mark(layout, row, 'header', 'It repeats the header.');
  }
  for (const row of rows.slice(0, position)) {
    if (layout.markings.get(row)?.role === 'data') layout.markings.delete(row);
    mark(layout, row, 'note', 'It stands above the header.');
  }
}

/** Where each section has a copy of the header under its heading, the first section's heading stands above the header. */
export function markFirstHeading({ sheet: { rows }, markings }: Layout, { position, upper = position }: Header): void {
  const title = rows[upper - 1];
  if (!title || distinctTexts(title).size > 1 || markings.get(title)?.chosen) return;
  const opensSection = (row: RawRow, at: number): boolean =>
    at > position && markings.get(row)?.role === 'heading' && markings.get(rows[at + 1])?.role === 'header';
  if (rows.some(opensSection))
    markings.set(title, { role: 'heading', reason: 'It stands where later sections have their headings.' });
}

/** Below a second header whose columns have moved, every figure would be read as another. */
export function refuseMovedHeader(
  { sheet, table, fields, headerRow, markings }: Layout,
  { position }: Header,
  context: LayoutContext,
): void {
  const titles = sheet.rows[position].cells;
  const places = new Map(fields.map(({ index }) => [titles[index], index]));
  places.delete(undefined);
  const at = sheet.rows.findIndex(({ number, cells }) => {
    if (
      number <= headerRow ||
      cells.some((cell) => typeof cell === 'number') ||
      !cells.some((cell) => places.has(cell))
    )
      return false;
    const named = cells.flatMap((cell, index) => (places.has(cell) ? [cell === titles[index]] : []));
    return (
      named.length > 1 && named.includes(false) && distinctTexts({ number, cells }).size > 1 && !cells.some(isFigure)
    );
  });
  const below = at < 0 ? [] : sheet.rows.slice(at + 1).filter((row) => (markings.get(row)?.role ?? 'data') === 'data');
  if (below.length === 0) return;
  const { number } = sheet.rows[at];
  const rows = [{ row: number, to: sheet.rows.at(-1)?.number, role: 'note' as const }];
  const choices = [{ value: 'note', label: 'Leave out the rows from there on', answer: { rows } }];
  const message = `Row ${number} is a second header, with its columns in other places. Move that table to a sheet of its own.`;
  context.problems.push({ sheet: sheet.name, table, row: number, message, question: { kind: 'rowRole', choices } });
}
