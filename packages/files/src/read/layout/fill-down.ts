import { columnsOf } from '@reachplan/model/tables';
import { isNumeric } from '../../columns.js';
import { quote } from '../../values/text.js';
import { type RawCell, type RawRow, textOf } from '../sheet.js';
import type { FileWarning } from '../types.js';
import { listRows } from './markings.js';
import type { Field, Layout } from './types.js';

/** Whether each name seems written once, over the rows that it stands for. */
function looksWrittenOnce({ table, body, fields }: Layout, { index, column }: Field): boolean {
  const finer = fields.filter((other) => other.index > index && other.column.type === 'name');
  if (column.type !== 'name' || body[0]?.cells[index] === undefined) return false;
  let runs = 0;
  for (let at = 1; at < body.length; at++) {
    const [cell, above] = [body[at].cells[index], body[at - 1].cells[index]];
    if (cell !== undefined && cell === above) return false;
    if (cell === undefined && finer.every((other) => body[at].cells[other.index] === undefined)) return false;
    if (cell === undefined && above !== undefined) runs++;
  }
  // Elsewhere a blank means "every", which is common enough to need more evidence.
  return runs >= (table === 'rates' ? 1 : 2);
}

/** Whether a deal's later tiers leave this to its first, as they do its name. */
function isLeftToFirstTier({ body, fields }: Layout, { index, column }: Field): boolean {
  const name = fields.find((field) => field.column.name === 'deal');
  if (!name || isNumeric(column) || column.name === 'note' || body[0]?.cells[index] === undefined) return false;
  return body.some(({ cells }) => cells[name.index] === undefined && cells[index] === undefined);
}

export function offerFillDown(layout: Layout, warnings: FileWarning[]): void {
  const { sheet, table, entry, body } = layout;
  for (const field of layout.fields) {
    const { index, header, column } = field;
    if (entry.fillDown?.[column.name] !== undefined) continue;
    if (!isLeftToFirstTier(layout, field) && !looksWrittenOnce(layout, field)) continue;
    const blanks = body.filter(({ cells }) => cells[index] === undefined);
    const name = textOf(body[body.indexOf(blanks[0]) - 1].cells[index]);
    const choices = [
      { value: 'fill', label: 'Fill each blank with the name above', answer: { fillDown: { [column.name]: true } } },
      { value: 'blank', label: 'Leave them blank', answer: { fillDown: { [column.name]: false } } },
    ];
    const message = `${quote(header)} is blank in ${listRows(blanks)}. If a name such as ${quote(name)} stands for the rows below it too, fill it down.`;
    warnings.push({
      sheet: sheet.name,
      table,
      row: blanks[0].number,
      column: column.name,
      message,
      question: { kind: 'fillDown', choices },
    });
  }
}

/** Gives each row of the body the names that the mapping takes from above it: filled down, or from a heading. */
export function takeFromAbove(layout: Layout): void {
  const { sheet, table, entry, markings, headerRow, fields } = layout;
  const filled = fields.filter(({ column }) => entry.fillDown?.[column.name]);
  const column = columnsOf(table).find(({ name }) => name === entry.headingsAs);
  if (filled.length === 0 && !column) return;
  const headingIndex = sheet.rows.reduce((width, { cells }) => Math.max(width, cells.length), 0);
  if (column) fields.push({ index: headingIndex, header: column.name, column, scale: 1, percent: false });

  const above = new Map<Field, RawCell>();
  let heading: RawCell;
  layout.body = sheet.rows.flatMap((row): RawRow[] => {
    const role = markings.get(row)?.role ?? 'data';
    if (role === 'heading') heading = row.cells.find((cell) => cell !== undefined);
    if (row.number <= headerRow || (role !== 'data' && role !== 'hidden')) return [];
    const cells = [...row.cells];
    // A station is not carried into the next region.
    let isNewGroup = false;
    for (const field of filled) {
      const cell = row.cells[field.index];
      if (cell === undefined && !isNewGroup) cells[field.index] = above.get(field);
      isNewGroup ||= cell !== undefined && cell !== above.get(field);
      above.set(field, cells[field.index]);
    }
    if (column) cells[headingIndex] = heading;
    return role === 'data' ? [{ ...row, cells }] : [];
  });
}
