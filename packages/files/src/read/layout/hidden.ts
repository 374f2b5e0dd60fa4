import { groupBy } from '@reachplan/model/tables';
import { columnLetters } from '../../columns.js';
import { quote } from '../../values/text.js';
import type { FileWarning } from '../types.js';
import { listRows, mark } from './markings.js';
import type { Layout } from './types.js';

const STATES = { hidden: 'hidden', filtered: 'hidden by a filter', folded: 'in a folded group' };

/** Someone who hides a row has set it aside. A filter or a folded group is only a way of looking, so its rows are read. */
export function markHidden(layout: Layout, warnings: FileWarning[]): void {
  const { sheet, table, entry, body, markings, fields } = layout;
  const place = { sheet: sheet.name, table };
  const unseen = body.filter((row) => row.hidden && !markings.has(row));
  for (const [state, rows] of groupBy(unseen, ({ hidden = 'hidden' }) => hidden)) {
    const isRead = entry.hidden ? entry.hidden === 'read' : state !== 'hidden';
    for (const row of rows) mark(layout, row, isRead ? 'data' : 'hidden', `It is ${STATES[state]}.`);
    if (!isRead) continue;
    const choices = [{ value: 'skip', label: 'Leave hidden rows out', answer: { hidden: 'skip' as const } }];
    const message = `Read, though ${STATES[state]}: ${listRows(rows)}.`;
    warnings.push({ ...place, row: rows[0].number, message, question: { kind: 'hidden', choices } });
  }
  for (const { index, header, column } of fields) {
    if (!sheet.hiddenColumns?.some(([first, last]) => first <= index && index <= last)) continue;
    if (body.every(({ cells }) => cells[index] === undefined)) continue;
    const choices = [{ value: 'ignore', label: 'Leave it out', answer: { columns: [{ header, column: null }] } }];
    const message = `Column ${columnLetters(index)} (${quote(header)}) is hidden, and was read.`;
    warnings.push({ ...place, column: column.name, message, question: { kind: 'hidden', choices } });
  }
}
