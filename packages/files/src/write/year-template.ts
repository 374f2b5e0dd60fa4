import { YEAR_POT, type Row, type Tables } from '@reachplan/model/tables';
import { readDate } from '../values/dates.js';
import { scenarioWorkbook, type WorkbookOptions } from './scenario-workbook.js';

export interface Year {
  /** The first day of the first week, as `YYYY-MM-DD`. */
  start: string;
  /** 52 unless given. */
  weeks?: number;
}

/** Three years, which is more than anyone plans by the week. */
const MOST_WEEKS = 157;
const DAY_MS = 86_400_000;
const MONTHS = ['Jan', 'Feb', 'Mar', 'Apr', 'May', 'Jun', 'Jul', 'Aug', 'Sep', 'Oct', 'Nov', 'Dec'];
const ADVICE = [
  'This workbook starts a year. Its weeks are in periods, and its months, quarters and year are in groups. Any of these names may stand for a period in the other sheets.',
  'Fill in the pot in budgets, then rates, products and campaigns. Prices in points, and reach, also need populations. After that, try seasonality, flighting and reach_curves. Rebates from vendors go in deals.',
];

/** Why no year can be made of these, if none can. */
export function yearFault({ start, weeks = 52 }: Year): string | undefined {
  if (readDate(start)?.dmy !== start) return 'The first day must be a date such as 2027-01-04.';
  const isCount = Number.isInteger(weeks) && weeks >= 1 && weeks <= MOST_WEEKS;
  return isCount ? undefined : `The number of weeks must be a whole number from 1 to ${MOST_WEEKS}.`;
}

/**
 * The weeks of a year, with their groups and a pot to fill in. A week belongs to the month of its fourth day, and so
 * to the month that has most of its days. Where the months run over two calendar years, their names say which.
 */
export function yearTables({ start, weeks = 52 }: Year): Required<Pick<Tables, 'periods' | 'groups' | 'budgets'>> {
  const day = (week: number, offset: number): Date => new Date(Date.parse(start) + (7 * week + offset) * DAY_MS);
  const iso = (date: Date): string => date.toISOString().slice(0, 10);
  const all = Array.from({ length: weeks }, (_, week) => ({
    period: `W${String(week + 1).padStart(2, '0')}`,
    start: iso(day(week, 0)),
    end: iso(day(week, 6)),
    fourth: day(week, 3),
  }));
  const isOneYear = new Set(all.map(({ fourth }) => fourth.getUTCFullYear())).size === 1;
  const dated = (name: string, date: Date): string => (isOneYear ? name : `${name} ${date.getUTCFullYear()}`);
  const groupings: ((date: Date) => string)[] = [
    () => YEAR_POT,
    (date) => dated(`Q${Math.floor(date.getUTCMonth() / 3) + 1}`, date),
    (date) => dated(MONTHS[date.getUTCMonth()], date),
  ];
  const groups = groupings.flatMap((nameOf) =>
    all.map(({ period, fourth }): Row => ({ dimension: 'period', group: nameOf(fourth), member: period })),
  );
  return {
    periods: { rows: all.map(({ fourth, ...row }) => row) },
    groups: { rows: groups },
    budgets: { rows: [{ period: YEAR_POT }] },
  };
}

/** An empty scenario with a year's calendar. Its weeks take the place of the firm's periods among the `names`. */
export function yearWorkbook(
  year: Year,
  { title, names }: Pick<WorkbookOptions, 'title' | 'names'>,
): Promise<Uint8Array> {
  const tables = yearTables(year);
  const period = tables.periods.rows.map((row) => String(row.period));
  const products = { rows: (names?.product ?? []).map((product) => ({ product })) };
  const options = { title, names: { ...names, period }, advice: ADVICE, origin: { kind: 'template' as const } };
  return scenarioWorkbook({ ...tables, products }, options);
}
