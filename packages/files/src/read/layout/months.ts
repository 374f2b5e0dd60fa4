import { nameKey } from '@reachplan/model/tables';
import { readMonth } from '../../values/dates.js';
import { quote } from '../../values/text.js';
import { withoutExtension } from '../headers.js';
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

/** The periods, moved so that the first is in `year`. A month with no year at all is in the year after a later month. */
function startingIn(year: number, mapped: string[], periods: string[]): string[] {
  const first = mapped.map(yearOf).find(Boolean) ?? year;
  let [current, before] = [year, 0];
  return mapped.map((period) => {
    const month = readMonth(period);
    if (!month || month.year) return yearsLater(period, year - first, periods);
    if (month.month < before) current++;
    before = month.month;
    return periodFor(`${period} ${current}`, periods.filter(yearOf)) ?? period;
  });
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
  const name = withoutExtension(sheet.name);
  const isDated = entry.sheetNameAs === 'period' && (name.match(YEAR) || namesPeriod(name, periods));
  const mapped = [...bare.map(({ period }) => period), isDated ? undefined : layout.fixed.period].filter(
    (period) => period !== undefined,
  );
  if (mapped.length === 0 || entry.year === 'keep') return;
  if (typeof entry.year === 'number') {
    const moved = startingIn(entry.year, mapped, periods);
    bare.forEach((column, at) => (column.period = moved[at]));
    if (moved.length > bare.length) layout.fixed.period = moved[bare.length];
    return;
  }
  const years = mapped.map(yearOf).filter((year) => year !== undefined);
  const stated = statedYears(layout);
  const later = stated.filter((year) => year > Math.max(...years));
  const contradicted = years.length > 0 && later.length > 0 && later.length === stated.length;
  if (entry.year !== 'ask' && !contradicted) return;

  const others = later.length > 0 ? later.slice(0, 3) : years.slice(0, 1).map((year) => year + 1);
  const choices: Choice[] = [
    ...others.map((year) => ({
      value: String(year),
      label: `It is ${startingIn(year, mapped, periods)[0]}`,
      answer: { year },
    })),
    { value: 'keep', label: `It is ${mapped[0]}`, answer: { year: 'keep' as const } },
  ].filter(({ value, label }) => value === 'keep' || label !== `It is ${mapped[0]}`);
  const what =
    bare.length > 0 ? `${quote(bare[0].header)} has no year, and the layout reads it` : 'The layout reads every row';
  const message = `${what} as the period ${quote(mapped[0])}${contradicted ? `, but the sheet says ${later[0]}` : ''}. Which period is it?`;
  context.problems.push({ sheet: sheet.name, table, row: headerRow, message, question: { kind: 'year', choices } });
}
