import { valueAt, type FlowchartMeasure } from '@reachplan/model/flowchart';
import { sum } from '../../plan/figures';
import { through, type Line } from './chart';
import type { Draft } from './draft';

/** Consecutive periods under one name, by position. Both ends are included. */
export interface Column {
  name: string;
  first: number;
  last: number;
}

/** The unit that the lines share. Spots do not add to points, nor one segment's points to another's. */
export function sharedUnit(lines: readonly Line[]): Line['unit'] | undefined {
  const [first] = lines;
  const isAlike = ({ unit, segment }: Line): boolean =>
    unit === first.unit && (unit !== 'POINTS' || segment === first.segment);
  return lines.every(isAlike) ? first?.unit : undefined;
}

export function addsUp(lines: readonly Line[], measure: FlowchartMeasure): boolean {
  return measure !== 'insertions' || sharedUnit(lines) !== undefined;
}

export function amountIn(
  draft: Draft,
  lines: readonly Line[],
  { first, last }: Omit<Column, 'name'>,
  measure: FlowchartMeasure,
): number {
  let total = 0;
  for (const line of lines) {
    for (let period = first; period <= last; period++) total += draft.amount(line, period, measure);
  }
  return total;
}

export interface Figures {
  /** One for each column. Where the lines do not add up, these only say how heavy each column is. */
  amounts: number[];
  total: number;
  addsUp: boolean;
}

export function figuresOf(
  draft: Draft,
  lines: readonly Line[],
  columns: readonly Column[],
  measure: FlowchartMeasure,
): Figures {
  const adds = addsUp(lines, measure);
  const amounts = columns.map((column) => amountIn(draft, lines, column, adds ? measure : 'impressions'));
  return { amounts, total: sum(amounts, (amount) => amount), addsUp: adds };
}

/** What is true of any line of a cell, in any of its periods. */
export interface Marks {
  bought: boolean;
  offered: boolean;
  booked: boolean;
  pinned: boolean;
  changed: boolean;
}

export function marksOf(draft: Draft, lines: readonly Line[], { first, last }: Column): Marks {
  const periods = through(first, last);
  const any = (holds: (line: Line, period: number) => boolean): boolean =>
    lines.some((line) => periods.some((period) => holds(line, period)));
  return {
    bought: any((line, period) => draft.insertions(line, period) > 0),
    offered: any((line, period) => valueAt(line.offered, period) > 0),
    booked: any((line, period) => valueAt(line.booked, period) > 0),
    pinned: any((line, period) => draft.isPinned(line, period)),
    changed: any((line, period) => draft.isChanged(line, period)),
  };
}

/** Whether a cell buys nothing beyond its bookings. */
export function isAllBooked(draft: Draft, lines: readonly Line[], { first, last }: Column): boolean {
  return lines.every((line) =>
    through(first, last).every((period) => draft.insertions(line, period) <= valueAt(line.booked, period)),
  );
}

export function isClosed({ chart }: Draft, { first, last }: Column): boolean {
  return chart.periods.slice(first, last + 1).every(({ closed }) => closed);
}
