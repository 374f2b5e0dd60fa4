import type { TableName } from '@reachplan/model/tables';
import { columnLetters } from '../../columns.js';
import type { SheetMapping } from '../../mapping/types.js';
import { readMonth } from '../../values/dates.js';
import { columnMeant } from '../../values/synonyms.js';
import { headerKey } from '../../values/text.js';
import { unitOf } from '../../values/units.js';
import { columnNamed, isAnyHeader } from '../headers.js';
import { distinctTexts, isFigure, type RawRow, type Sheet, shownText, textOf } from '../sheet.js';
import type { Marking } from './types.js';

export const HEADER_SEARCH_ROWS = 100;

export interface Header {
  /** Positions among the sheet's rows. */
  position: number;
  upper?: number;
  units?: number;
}

export interface SheetColumn {
  index: number;
  /** No other column of the sheet has it. */
  header: string;
  /** Other ways in which a mapping may name the column. */
  aliases: string[];
  unit?: string;
  /** For a month's name under a year, the two together. */
  month?: string;
  nameless: boolean;
}

export function countIn(row: RawRow, test: (text: string) => boolean): number {
  return [...distinctTexts(row)].filter(test).length;
}

const UNIT_WORD =
  /^(\(.*\)|\[.*\]|(per|pro|in) .+|no\.?|[#–-]|number|people|persons?|adults|listeners|viewers|readers|spots?|insertions|units?|sec(ond)?s?|net|gross)$/i;

function saysUnit(text: string): boolean {
  const { scale, percent, currency } = unitOf(text);
  return (
    text.length <= 40 &&
    !/[1-9]/.test(text.replace(/\b1[,. ]?000|\d+ ?(s|sec|")/g, '')) &&
    Boolean(scale || percent || currency)
  );
}

/** Such as "000s" under Audience and "EUR" under Rate. */
function isUnitsRow(row: RawRow | undefined, header: RawRow): boolean {
  const own = row?.cells.filter((cell, index) => cell !== undefined && cell !== header.cells[index]) ?? [];
  const isUnit = (cell: unknown): boolean => typeof cell === 'string' && (saysUnit(cell) || UNIT_WORD.test(cell));
  // Under a name, such as the vehicle, "CNY" or "(none)" is a name.
  const underFigures = row?.cells.some((cell, index) => {
    const above = textOf(header.cells[index]);
    return (
      index > 0 &&
      cell !== above &&
      isUnit(cell) &&
      !/^(period|segment|medium|vehicle|slot|product|note|unit|value)$/i.test(above)
    );
  });
  return Boolean(underFigures) && own.every(isUnit) && !own.some((cell) => isAnyHeader(textOf(cell)));
}

/** Whether `lower` divides the headers of `upper`, as "Audience" and "Rate" do under each month. */
function divides(upper: RawRow, lower: RawRow | undefined): boolean {
  if (!lower || lower.number !== upper.number + 1 || lower.cells.some(isFigure) || isUnitsRow(lower, upper))
    return false;
  const isOwn = (index: number): boolean => ![undefined, upper.cells[index]].includes(lower.cells[index]);
  const first = lower.cells.findIndex((_, index) => isOwn(index));
  const splits = lower.cells.some(
    (cell, index) =>
      index > first &&
      isOwn(index) &&
      cell !== lower.cells[index - 1] &&
      [undefined, upper.cells[index - 1]].includes(upper.cells[index]),
  );
  return splits && upper.cells.slice(0, first).some((cell) => cell !== undefined);
}

function likeliest(top: RawRow[], known: number[]): number {
  const most = Math.max(...known);
  const widths = top.map((row, at) => (known[at] < 0 ? -1 : distinctTexts(row).size));
  const widest = Math.max(...widths);
  const best = known.indexOf(most);
  if (most > 1 || (most === 1 && widths[best] * 2 >= widest)) return best;
  // Merged headers make a header row say fewer things than the rows below it.
  const first = Math.max(
    0,
    widths.findIndex((width) => width >= 0.75 * widest),
  );
  const upper = [first - 2, first - 1].find((at) => at >= 0 && widths[at] > 1 && divides(top[at], top[at + 1]));
  return upper ?? first;
}

/** The row with the most known headers, or else the first row that is about as wide as any. */
export function findHeader(
  { rows }: Sheet,
  table: TableName | undefined,
  entry: SheetMapping,
  chosen = new Map<RawRow, Marking>(),
): Header {
  const keys = new Set(entry.columns?.map(({ header }) => headerKey(header)));
  const isKnown = (text: string): boolean =>
    keys.has(headerKey(text)) ||
    (table ? (columnNamed(table, text) ?? columnMeant(table, text)) !== undefined : isAnyHeader(text));
  const knownIn = (row: RawRow): number =>
    (chosen.get(row)?.role ?? 'header') === 'header' ? countIn(row, isKnown) : -1;
  const top = rows.slice(0, HEADER_SEARCH_ROWS);
  const known = top.map(knownIn);
  const isFree = (at: number): boolean => at < rows.length && (chosen.get(rows[at])?.role ?? 'header') === 'header';
  const isDivided = (at: number): boolean => at >= 0 && isFree(at) && isFree(at + 1) && divides(rows[at], rows[at + 1]);

  let position = likeliest(top, known);
  // A saved row number gives way if the vendor has since moved the headers that were mapped.
  const stated = rows.findIndex(({ number }) => number === entry.headerRow);
  const stands = stated >= 0 && isFree(stated) && (keys.size === 0 || knownIn(rows[stated]) * 2 >= Math.max(...known));
  if (stands) position = stated;
  else if (isDivided(position)) position++;
  // A row that the user calls a header, below one that is plainly the header, is only left out.
  const called = rows.findIndex((row) => chosen.get(row)?.role === 'header');
  const isPlain = called > position && knownIn(rows[position]) > Math.max(1, knownIn(rows[called]));
  if (called >= 0 && !isPlain && !chosen.has(rows[position])) position = isDivided(called) ? called + 1 : called;

  return {
    position,
    upper: isDivided(position - 1) ? position - 1 : undefined,
    units: isFree(position + 1) && isUnitsRow(rows[position + 1], rows[position]) ? position + 1 : undefined,
  };
}

/** The columns that hold anything. Columns that are merged all the way down count as one. */
function usedColumns({ rows, merges = [] }: Sheet, position: number): number[] {
  const used = new Set<number>();
  for (let at = position; at < rows.length; at++) {
    const { cells } = rows[at];
    for (let index = 0; index < cells.length; index++) if (cells[index] !== undefined) used.add(index);
  }
  const { number } = rows[position];
  for (const { left, right } of merges.filter(({ top, bottom }) => top <= number && number <= bottom)) {
    for (let index = left + 1; index <= right; index++) {
      const repeats = ({ cells }: RawRow, at: number): boolean =>
        at < position || cells[index] === undefined || cells[index] === cells[left];
      if (rows.every(repeats)) used.delete(index);
    }
  }
  return [...used].sort((a, b) => a - b);
}

export function columnsUnder(sheet: Sheet, { position, upper, units }: Header): SheetColumn[] {
  const { rows } = sheet;
  const textIn = (at: number | undefined, index: number): string =>
    at === undefined ? '' : textOf(rows[at].cells[index]).slice(0, 200);
  const used = usedColumns(sheet, position);
  const texts = used.map((index) => textIn(position, index) || textIn(upper, index));
  const keys = texts.map(headerKey);
  const over =
    position > 0 && distinctTexts(rows[position - 1]).size > (upper === undefined ? 1 : 0)
      ? rows[position - 1].cells
      : [];
  const seen = new Set<string>();
  return used.map((index, at) => {
    const [text, byLetter] = [texts[at], `Column ${columnLetters(index)}`];
    const above = textOf(over.slice(0, index + 1).findLast((cell) => cell !== undefined)).slice(0, 200);
    const repeated = keys.indexOf(keys[at]) !== keys.lastIndexOf(keys[at]);
    const underMonth = upper !== undefined && above !== text && readMonth(above) !== undefined;
    const inFull = above && text ? `${above} / ${text}` : text;
    // "Rate" under each month's name.
    let header = (repeated || underMonth ? inFull : text) || byLetter;
    if (seen.has(headerKey(header))) header = `${header} (column ${columnLetters(index)})`;
    seen.add(headerKey(header));
    const unit = textIn(units, index);
    const aliases = [byLetter, ...(repeated ? [] : [text, inFull, shownText(rows[position], index)])].filter(Boolean);
    const year = textOf(rows[position - 1]?.cells.slice(0, index + 1).findLast((cell) => cell !== undefined));
    const month = /^20\d\d$/.test(year) && readMonth(`${text} ${year}`) ? `${text} ${year}` : undefined;
    return { index, header, aliases, month, unit: unit && unit !== text ? unit : undefined, nameless: !text };
  });
}
