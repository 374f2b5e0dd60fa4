import type { FlowchartMeasure } from '@reachplan/model/flowchart';
import { groupBy } from '@reachplan/model/tables';
import { tint, type ColourOf } from '@/lib/colours';
import type { Format } from '@/lib/format';
import { ADJUSTMENTS } from '../plan/breakdown';
import { sum } from '../plan/figures';
import { UNIT_NAMES } from '../plan/quantity';
import type { Chart, Line } from './state/chart';
import type { Draft } from './state/draft';
import { figuresOf, isClosed, marksOf, sharedUnit, type Column, type Figures } from './state/figures';
import type { Row } from './state/outline';

export const MEASURE_NAMES: Record<FlowchartMeasure, string> = {
  spend: 'Spend',
  grps: 'GRPs',
  impressions: 'Impressions',
  insertions: 'Insertions',
};

/** What the screen and the paper both draw. */
export interface Picture {
  draft: Draft;
  measure: FlowchartMeasure;
  columns: Column[];
  /** The names above the columns, by the periods' positions. */
  months: Column[];
  format: Format;
  colourOf: ColourOf;
  /** Whether these lines are part of a broken limit in this column. */
  breaks?: (lines: readonly Line[], column: Column) => boolean;
}

export function writeExact({ measure, format }: Picture, amount: number): string {
  return measure === 'spend' ? format.money(amount) : format.number(amount, measure === 'grps' ? 2 : 0);
}

/** For a narrow cell. */
export function writeShort({ measure, format }: Picture, amount: number): string {
  const size = Math.abs(amount);
  if (size > 0 && size < 0.05) return `<${format.number(0.1, 1)}`;
  return size < 1000 ? format.number(amount, size < (measure === 'grps' ? 100 : 10) ? 1 : 0) : format.compact(amount);
}

/** What a row's insertions are counted in. */
export function unitName({ measure }: Picture, lines: readonly Line[]): string | undefined {
  if (measure !== 'insertions') return undefined;
  const unit = sharedUnit(lines);
  return unit ? `${UNIT_NAMES[unit]}s` : 'mixed units';
}

export function colourOfRow({ colourOf }: Picture, { keys, lines }: Row): string {
  const key = (['medium', 'product', 'segment'] as const).find((each) => keys.includes(each)) ?? 'medium';
  return colourOf(key, lines[0][key]);
}

export interface CellLook {
  text: string;
  /** The figure in full, and in words all that the classes show. */
  title: string;
  className: string;
  /** The colour of its part of a bar. */
  bar: string | undefined;
}

/** `roomy` cells have space for figures in full. */
export function lookOf(picture: Picture, row: Row, figures: Figures, at: number, roomy: boolean): CellLook {
  const { draft, columns, breaks } = picture;
  const { bought, offered, booked, pinned, changed } = marksOf(draft, row.lines, columns[at]);
  const closed = isClosed(draft, columns[at]);
  const amount = figures.amounts[at];
  const isOn = bought || amount !== 0;
  const marks = Object.entries({
    closed,
    unavailable: !offered && !closed && !isOn,
    // The rows beneath an open row carry their own marks.
    booked: booked && !closed && !row.open,
    pinned: pinned && !closed && !row.open,
    edited: changed && !row.open,
    broken: !row.open && breaks?.(row.lines, columns[at]),
  }).flatMap(([mark, holds]) => (holds ? [mark] : []));
  const exact = figures.addsUp ? writeExact(picture, amount) : isOn ? 'Bought in different units' : 'Nothing';
  // The darkest shade still leaves its figure readable.
  const shade = 0.2 + 0.35 * Math.max(0, amount / (Math.max(...figures.amounts) || 1));
  return {
    text: figures.addsUp && (isOn || changed) ? (roomy ? exact : writeShort(picture, amount)) : '',
    title: [exact, ...marks.map((mark) => (mark === 'broken' ? 'breaks a limit' : mark))].join(', '),
    className: marks.map((mark) => `is-${mark}`).join(' '),
    bar: isOn ? tint(colourOfRow(picture, row), row.open ? 0.1 : shade) : undefined,
  };
}

export type Foot = Figures & { label: string };

/** What belongs to no line, by kind, and then the total. With `adjustments`, spend adds up to the plan's. */
export function feetOf(picture: Picture, lines: readonly Line[], adjustments: Chart['adjustments'] | null): Foot[] {
  const { draft, columns, measure } = picture;
  const positions = new Map(draft.chart.periods.map(({ period }, at) => [period, at]));
  const footOf = (label: string, amounts: number[]): Foot => ({
    label,
    amounts,
    total: sum(amounts, (amount) => amount),
    addsUp: true,
  });
  const money = measure === 'spend' ? (adjustments ?? []).filter(({ spend }) => spend !== 0) : [];
  const others = [...groupBy(money, ({ kind }) => kind)].map(([kind, items]) =>
    footOf(
      ADJUSTMENTS[kind],
      columns.map(({ first, last }) =>
        sum(items, ({ period, spend }) => {
          const at = positions.get(period) ?? -1;
          return at >= first && at <= last ? spend : 0;
        }),
      ),
    ),
  );
  const bought = figuresOf(draft, lines, columns, measure);
  const all = bought.amounts.map((amount, at) => amount + sum(others, ({ amounts }) => amounts[at]));
  return [...others, { ...footOf(adjustments ? 'Total' : 'Total of the rows found', all), addsUp: bought.addsUp }];
}

export function writeSum(picture: Picture, { addsUp }: Figures, amount: number, roomy = true): string {
  return addsUp ? (roomy ? writeExact : writeShort)(picture, amount) : '–';
}

/** "4 Jan", under the name of a single period. */
export function dayOf({ draft, format }: Picture, { first, last }: Column): string | undefined {
  const { start } = draft.chart.periods[first];
  if (!start || first !== last) return undefined;
  return new Date(start).toLocaleDateString(format.locale, { day: 'numeric', month: 'short', timeZone: 'UTC' });
}
