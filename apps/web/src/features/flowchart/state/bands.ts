import type { Chart } from './chart';
import type { Column } from './figures';

export type Band = Chart['campaigns'][number];

export const GRAINS = ['week', 'month', 'quarter'] as const;
export type Grain = (typeof GRAINS)[number];

/** The columns at a grain, and the months above them if they are single periods. A quarter is three months in turn. */
export function columnsOf({ periods, months: named }: Chart, grain: Grain): Record<'columns' | 'months', Column[]> {
  const names = periods.map(({ period }) => period);
  const months = named.map(({ name, periods: own }) => {
    const first = names.indexOf(own[0]);
    return { name, first, last: first + own.length - 1 };
  });
  if (grain === 'month') return { columns: months, months: [] };
  if (grain === 'week') {
    const columns = names.map((name, at) => ({ name, first: at, last: at }));
    return { columns, months: months.length < columns.length ? months : [] };
  }
  const quarters = months.flatMap((start, at) => {
    const end = months[Math.min(at + 2, months.length - 1)];
    const name = start === end ? start.name : `${start.name} to ${end.name}`;
    return at % 3 === 0 ? [{ name, first: start.first, last: end.last }] : [];
  });
  return { columns: quarters, months: [] };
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
