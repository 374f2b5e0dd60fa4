import { columnsOf, nameKey } from '@reachplan/model/tables';
import { isNumeric } from '../../columns.js';
import { quote } from '../../values/text.js';
import { distinctTexts, isFigure, labelOf, type RawRow, textOf } from '../sheet.js';
import { doubt, mark } from './markings.js';
import type { Layout, LayoutContext } from './types.js';

/** How a footnote begins. */
const FOOTNOTE = /^([*†‡•]+ ?\S+ \S|\(?\d{1,2}[.)](\s+\D|$)|(notes?|n\.?b\.?|sources?|quelle|hinweis|remarques?) ?:)/i;
/** What stands over a block of notes. */
const NOTES_TITLE =
  /^(notes?|remarks?|(terms|conditions)( (and|&) conditions)?|t&cs?|hinweise|anmerkungen|remarques|notas) ?:?$/i;
const MOST_DOUBTS = 5;

/** Marks section headings, such as "RADIO", and the notes among and below the rows. */
export function markRemarks(layout: Layout, { knownNames = {}, warnings, partial }: LayoutContext): void {
  const { table, fields, body, markings, entry } = layout;
  const figures = fields.filter(({ column }) => isNumeric(column));
  const needsFigures = columnsOf(table).some((column) => column.required && isNumeric(column));
  if (figures.length === 0 && !needsFigures) return;
  // Until the columns are mapped, a figure anywhere after the first cell makes a row data.
  const hasFigures = ({ cells, totals }: RawRow): boolean =>
    totals !== undefined ||
    (figures.length > 0
      ? figures.some(({ index }) => isFigure(cells[index]) || typeof cells[index] === 'object')
      : cells.some((cell, index) => index > 0 && isFigure(cell)));
  const afterGap = (list: RawRow[], at: number): boolean => at > 0 && list[at].number > list[at - 1].number + 1;
  const firstText = ({ cells }: RawRow): string => textOf(cells.find((cell) => cell !== undefined));
  const fieldsIn = ({ cells }: RawRow) => fields.filter(({ index }) => cells[index] !== undefined);

  /** A draft's row may be a name with no figures yet. */
  function isInUse(row: RawRow): boolean {
    const dimension = fieldsIn(row)[0]?.column.dimension;
    const isExport = fields.length === columnsOf(table).length;
    if (!dimension || (!isExport && dimension !== 'vehicle' && dimension !== 'slot')) return false;
    return knownNames[dimension]?.some((name) => nameKey(name) === nameKey(firstText(row))) ?? false;
  }

  const titled = body.findIndex(
    (row, at) => afterGap(body, at) && NOTES_TITLE.test(firstText(row)) && !hasFigures(row),
  );
  // Notes may hold a figure, such as a discount. A row with several starts the table again.
  const isFull = ({ cells }: RawRow): boolean => figures.filter(({ index }) => isFigure(cells[index])).length > 1;
  for (let at = titled; at >= 0 && at < body.length && !isFull(body[at]); at++) {
    mark(layout, body[at], 'note', `It stands under ${quote(firstText(body[titled]))}.`);
  }
  const rows = body.filter((row) => markings.get(row)?.role !== 'note');
  const last = rows.findLastIndex(hasFigures);
  let inSections = entry.headingsAs !== undefined;
  let inFootnotes = false;
  let doubts = 0;

  rows.forEach((row, at) => {
    if (hasFigures(row)) return;
    if (markings.has(row)) return void (inSections ||= markings.get(row)?.role === 'heading');
    const { size } = distinctTexts(row);
    const text = firstText(row);
    const isMerged =
      size === 1 &&
      row.cells.filter((cell) => cell !== undefined).length > 1 &&
      layout.sheet.merges?.some(({ top }) => top === row.number);
    const isFootnote = size <= 2 && (FOOTNOTE.test(text) || NOTES_TITLE.test(text)) && (needsFigures || size === 1);
    if (last < 0 || (!isMerged && size === 1 && isInUse(row))) return;
    if (at > last) {
      const isSentence = table === 'rates' && size === 1 && text.split(' ').length > 3;
      inFootnotes ||= isMerged || isFootnote || isSentence || (needsFigures && size <= 2 && afterGap(rows, at));
      if (inFootnotes && size <= 2) return mark(layout, row, 'note', 'It stands below the table, and has no figures.');
    } else if (isFootnote) return mark(layout, row, 'note', 'It begins as a footnote does, and has no figures.');
    if (size > 1 || fieldsIn(row)[0]?.column.name === 'note') return;
    // Where a sheet has sections, the first starts at the top. A lone name further down has more likely lost its figures.
    const opensSection = (table === 'rates' || entry.headingsAs) && (at === 0 || inSections || afterGap(rows, at));
    if (at < last && (isMerged || opensSection)) {
      inSections = true;
      mark(layout, row, 'heading', 'It has one text and no figures, and rows follow it.');
    } else if (needsFigures && (table === 'rates' || !partial) && doubts++ < MOST_DOUBTS) {
      const role = at < last ? 'heading' : 'note';
      doubt(
        layout,
        row,
        role,
        `${quote(labelOf(row))} has no figures. It was read as data, but may be a ${role}.`,
        warnings,
      );
    }
  });
}
