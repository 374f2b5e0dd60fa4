import { type Grain, type PeriodCalendar, spansBy } from '@reachplan/model/tables';
import type { Chart } from './chart';
import type { Column } from './figures';

export type Band = Chart['campaigns'][number];

/** The columns at a grain, and the months above them if they are single periods. */
export function columnsOf(calendar: PeriodCalendar, grain: Grain): Record<'columns' | 'months', Column[]> {
  const [columns, months] = [spansBy(calendar, grain), calendar.months].map((spans) =>
    spans.map(({ name, periods }) => {
      const first = calendar.periods.indexOf(periods[0]);
      return { name, first, last: first + periods.length - 1 };
    }),
  );
  return { columns, months: grain === 'week' && months.length < columns.length ? months : [] };
}

/** The columns that a stretch of periods touches, as positions. It may touch none, and then `last` is below `first`. */
export function spanOver<Span extends Omit<Column, 'name'>>(columns: readonly Column[], span: Span): Span {
  const first = columns.findIndex(({ last }) => last >= span.first);
  const last = columns.findLastIndex((column) => column.first <= span.last);
  return { ...span, first: first < 0 ? columns.length : first, last };
}

/** Campaigns over the columns, in as few lanes as keep them apart. */
export function lanesOf(campaigns: readonly Band[], columns: readonly Column[]): Band[][] {
  const bands = campaigns.map((campaign) => spanOver(columns, campaign)).filter(({ first, last }) => first <= last);
  const lanes: Band[][] = [];
  for (const band of bands.sort((a, b) => a.first - b.first || b.last - a.last)) {
    const lane = lanes.find((others) => others[others.length - 1].last < band.first);
    if (lane) lane.push(band);
    else lanes.push([band]);
  }
  return lanes;
}

/** Splits columns into blocks that fit a page. It breaks between months where it can, and never drops a column. */
export function blocksOf(columns: readonly Column[], months: readonly Column[], most: number): Column[][] {
  const blocks: Column[][] = [];
  for (let start = 0; start < columns.length;) {
    const rest = columns.slice(start, start + most);
    const isLast = start + most >= columns.length;
    const whole = isLast ? -1 : rest.findLastIndex(({ last }) => months.some((month) => month.last === last));
    blocks.push(whole < 0 ? rest : rest.slice(0, whole + 1));
    start += blocks[blocks.length - 1].length;
  }
  return blocks;
}
