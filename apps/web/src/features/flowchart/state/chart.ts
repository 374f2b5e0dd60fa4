import { valueAt, type FlowchartMeasure } from '@reachplan/model/flowchart';
import { nameOf } from '../../../lib/format';
import type { Flowchart } from '../flowchart-data';

/** One product in one placement, through all the periods. */
export type Line = Required<Flowchart['rows'][number]> & {
  /** Made of its names, so that it holds from one visit to the next. */
  id: string;
};

export interface Chart extends Required<Omit<Flowchart, 'rows'>> {
  lines: Line[];
  /** Without prices, its spend is all zeros and must not be shown. */
  priced: boolean;
}

export const LINE_KEYS = ['product', 'medium', 'vendor', 'vehicle', 'slot', 'segment'] as const;
export type LineKey = (typeof LINE_KEYS)[number];

const UNPRICED = { costEach: 0, bookedPrice: 0, actualSpend: 0 };

export function chartOf({ rows, adjustments, ...rest }: Flowchart): Chart {
  const lines = rows.map((row) => ({ ...UNPRICED, ...row, id: JSON.stringify(LINE_KEYS.map((key) => row[key])) }));
  return { ...rest, lines, adjustments: adjustments ?? [], priced: adjustments !== undefined };
}

/** A vendor that is named after its vehicle is said once. */
export function lineName(line: Line, keys: readonly LineKey[] = LINE_KEYS): string {
  const said = keys.filter((key) => key !== 'vendor' || line.vendor !== line.vehicle);
  return nameOf(
    said
      .map((key) => line[key])
      .filter(Boolean)
      .join(' · '),
  );
}

/** Whether the saved plan buys it, has it on order or pins it, in any period. */
export function isInPlan({ periods }: Chart, line: Line): boolean {
  return periods.some(
    (_, at) =>
      valueAt(line.insertions, at) > 0 ||
      valueAt(line.actualSpend, at) !== 0 ||
      valueAt(line.booked, at) > 0 ||
      valueAt(line.pinned, at) >= 0,
  );
}

/** What is bought by the thousand is counted in impressions, as it is in the plan's lines. */
export function scaleOf({ unit }: Line, measure: FlowchartMeasure): number {
  return measure === 'insertions' && unit === 'IMPRESSIONS' ? 1000 : 1;
}

/** The whole numbers from `first` to `last`. */
export function through(first: number, last: number): number[] {
  return Array.from({ length: Math.max(0, last - first + 1) }, (_, at) => first + at);
}
