import { columnsOf, groupBy } from '@reachplan/model/tables';
import type { RowMapping, RowRole, SheetMapping } from '../../mapping/types.js';
import { quote } from '../../values/text.js';
import { labelOf, type RawRow, type Sheet } from '../sheet.js';
import type { Choice, FileWarning } from '../types.js';
import type { Layout, Marking } from './types.js';

/** A mapping holds no more rows than this. */
const MOST_ANSWERED = 1000;
const NOUNS: Partial<Record<RowRole, [one: string, many: string]>> = {
  heading: ['a heading', 'headings'],
  total: ['a total', 'totals'],
  note: ['a note', 'notes'],
  hidden: ['hidden', 'hidden'],
};

/** Gives a row its role, unless it has one. */
export function mark({ markings }: Layout, row: RawRow, role: RowRole, reason: string): void {
  if (!markings.has(row)) markings.set(row, { role, reason });
}

export function dropMarked(layout: Layout): void {
  const { body, markings } = layout;
  layout.body = body.filter((row) => (markings.get(row)?.role ?? 'data') === 'data');
}

export function rowMappings(rows: RawRow[], role: RowRole): RowMapping[] {
  return rows.slice(0, MOST_ANSWERED).map((row) => ({ row: row.number, role, label: labelOf(row) }));
}

/** The rows whose role the mapping gives. The last word on a row holds. */
export function chosenRoles({ rows }: Sheet, entry: SheetMapping): Map<RawRow, Marking> {
  const chosen = new Map<RawRow, Marking>();
  let byLabel: Map<string, RawRow[]> | undefined;
  for (const { row: from, to = from, role, label } of entry.rows ?? []) {
    let found = rows.filter(({ number }) => number >= from && number <= to);
    if (label !== undefined && (found.length === 0 || labelOf(found[0]) !== label)) {
      const moved = (byLabel ??= groupBy(rows, labelOf)).get(label) ?? [];
      found = label && moved.length === 1 ? moved : [];
    }
    for (const row of found) chosen.set(row, { role, reason: 'You chose this.', chosen: true });
  }
  return chosen;
}

/** Such as: rows 2 ("Radio"), 9 ("Press") and 3 more. */
export function listRows(rows: RawRow[]): string {
  const shown = rows.slice(0, 5).map((row) => (labelOf(row) ? `${row.number} (${quote(labelOf(row))})` : row.number));
  const more = rows.length > shown.length ? ` and ${(rows.length - shown.length).toLocaleString('en')} more` : '';
  return `${rows.length > 1 ? 'rows' : 'row'} ${shown.join(', ')}${more}`;
}

/** Warns of a row that stays data, and offers the role that it may have. */
export function doubt(layout: Layout, row: RawRow, role: RowRole, message: string, warnings: FileWarning[]): void {
  const choice = {
    value: role,
    label: `Leave it out as ${NOUNS[role]?.[0]}`,
    answer: { rows: rowMappings([row], role) },
  };
  const place = { sheet: layout.sheet.name, table: layout.table, row: row.number };
  warnings.push({ ...place, message, question: { kind: 'rowRole', choices: [choice] } });
}

function headingChoices({ table, fields, fixed }: Layout): Choice[] {
  const isFree = (name: string): boolean =>
    !Object.hasOwn(fixed, name) &&
    !fields.some(({ column, period }) => column.name === name || (period && name === 'period'));
  return ['medium', 'segment', 'vehicle', 'period', 'product']
    .filter((name) => isFree(name) && columnsOf(table).some((column) => column.name === name))
    .map((name) => ({ value: name, label: `Use them as the ${name}`, answer: { headingsAs: name } }));
}

/** Says which rows below the header were left out, and offers to read them. */
export function warnOfLeftOut(layout: Layout, warnings: FileWarning[]): void {
  const { sheet, table, entry, markings, headerRow } = layout;
  const below = [...markings.keys()].filter(({ number }) => number > headerRow).sort((a, b) => a.number - b.number);
  for (const [role, rows] of groupBy(below, (row) => markings.get(row)?.role ?? 'data')) {
    const nouns = NOUNS[role];
    if (!nouns || (role === 'heading' && entry.headingsAs)) continue;
    const byHiding = role === 'hidden' && !rows.some((row) => markings.get(row)?.chosen);
    const label = `Read ${rows.length > 1 ? 'them' : 'it'} as data`;
    const answer: SheetMapping = byHiding ? { hidden: 'read' } : { rows: rowMappings(rows, 'data') };
    const choices = [...(role === 'heading' ? headingChoices(layout) : []), { value: 'data', label, answer }];
    const message = `Left out as ${nouns[rows.length > 1 ? 1 : 0]}: ${listRows(rows)}.`;
    const question = { kind: byHiding ? 'hidden' : 'rowRole', choices } as const;
    warnings.push({ sheet: sheet.name, table, row: rows[0].number, message, question });
  }
}
