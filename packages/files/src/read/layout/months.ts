import { nameKey } from '@reachplan/model/tables';
import { readMonth } from '../../values/dates.js';
import { quote } from '../../values/text.js';
import { textOf } from '../sheet.js';
import type { Choice, ColumnReport } from '../types.js';
import type { Layout, LayoutContext } from './types.js';

const YEAR = /(?<!\d)20\d\d(?!\d)/g;

/** The part of "Jan 2027 / Rate" that names the period, and the rest. */
export function splitHeader(header: string): [period: string, rest: string] {
  const [above, ...below] = header.split(' / ');
  if (below.length > 0 || readMonth(header)) return [above, below.join(' / ')];
  // "Rate Jan 2027" and "Jan 2027 rate"
  const words = header.split(/\s+/);
  for (const length of [2, 1]) {
    for (const start of [0, words.length - length]) {
      const month = words.slice(start, start + length).join(' ');
      if (words.length > length && readMonth(month)) return [month, words.toSpliced(start, length).join(' ')];
    }
  }
  return [header, ''];
}

/** The period that a text names: by its name, or by being the same month. */
export function periodFor(text: string, periods: string[]): string | undefined {
  const named = periods.find((period) => nameKey(period) === nameKey(text));
  const month = readMonth(text.replace(/^(\d{4}-\d\d)-01$/, '$1'));
  if (named || !month) return named;
  const same = periods.filter((period) => {
    const other = readMonth(period);
    return other?.month === month.month && (!other.year || !month.year || other.year === month.year);
  });
  return same.length === 1 ? same[0] : text;
}

/** Whether a header says which period it is, with no need for a year from elsewhere. */
export function namesPeriod(header: string, periods: string[]): boolean {
  const [text] = splitHeader(header);
  const month = readMonth(text.replace(/^(\d{4}-\d\d)-01$/, '$1'));
  if (month) return month.year !== undefined;
  return !/^[qh]\d$/i.test(text) && periods.some((period) => nameKey(period) === nameKey(text));
}

const yearOf = (period: string): number | undefined =>
  readMonth(period)?.year ?? (Number(period.match(YEAR)?.[0]) || undefined);

function yearsLater(period: string, years: number, periods: string[]): string {
  const year = yearOf(period);
  if (!year || years === 0) return period;
  const digits = period.includes(String(year)) ? 4 : 2;
  const moved = period.replace(String(year).slice(-digits), String(year + years).slice(-digits));
  return periodFor(moved, periods) ?? moved;
}

/** The years that the sheet's name and titles state. */
function statedYears({ sheet, headerRow }: Layout): number[] {
  const titles = sheet.rows.filter(({ number }) => number < headerRow).flatMap(({ cells }) => cells.map(textOf));
  return [...new Set([sheet.name, ...titles].join(' ').match(YEAR))].map(Number);
}

/** A layout made for one year's "Jan" must not put next year's prices over it. */
export function settleYear(layout: Layout, columns: ColumnReport[], context: LayoutContext): void {
  const { sheet, table, entry, headerRow } = layout;
  const periods = context.knownNames?.period ?? [];
  const isBare = ({ header, period }: ColumnReport): boolean =>
    Boolean(period) && !header.match(YEAR) && !namesPeriod(header, periods);
  const bare = columns.filter(isBare);
  const mapped = [...bare.map(({ period }) => period ?? ''), entry.fixed?.period ?? ''].filter(Boolean);
  if (mapped.length === 0 || entry.year === 'keep') return;
  const years = mapped.map(yearOf).filter((year) => year !== undefined);
  const [first] = years;
  if (typeof entry.year === 'number') {
    const shift = entry.year - (first ?? entry.year);
    for (const column of bare) column.period &&= yearsLater(column.period, shift, periods);
    if (entry.fixed?.period) layout.fixed.period = yearsLater(entry.fixed.period, shift, periods);
    return;
  }
  const stated = statedYears(layout);
  const later = years.length > 0 ? stated.filter((year) => year > Math.max(...years)) : [];
  const contradicted = later.length > 0 && later.length === stated.length;
  if (entry.year !== 'ask' && !contradicted) return;

  const others = first === undefined ? [] : later.length > 0 ? later.slice(0, 3) : [first + 1];
  const choices: Choice[] = [
    ...others.map((year) => ({
      value: String(year),
      label: `It is ${yearsLater(mapped[0], year - first, periods)}`,
      answer: { year },
    })),
    { value: 'keep', label: `It is ${mapped[0]}`, answer: { year: 'keep' } },
  ];
  const what =
    bare.length > 0 ? `${quote(bare[0].header)} has no year, and the layout reads it` : 'The layout reads every row';
  const message = `${what} as the period ${quote(mapped[0])}${contradicted ? `, but the sheet says ${later[0]}` : ''}. Which period is it?`;
  context.problems.push({ sheet: sheet.name, table, row: headerRow, message, question: { kind: 'year', choices } });
}
