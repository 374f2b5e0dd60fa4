// The entry point for whatever draws a flowchart: its types, and what a cell comes to. None of it reads a scenario.
import { bookedCost } from '../check/figures.js';
import { toMoney, toTicks } from '../money.js';
import type { FlowchartCells, Series } from './types.js';

export type * from './types.js';

export const FLOWCHART_MEASURES = ['spend', 'grps', 'impressions', 'insertions'] as const;
export type FlowchartMeasure = (typeof FLOWCHART_MEASURES)[number];

type Priced = Omit<FlowchartCells, 'offered' | 'pinned'>;

export function valueAt(series: Series, period: number): number {
  return typeof series === 'number' ? series : series[period];
}

function eachOf(row: Priced, period: number, measure: Exclude<FlowchartMeasure, 'spend'>): number {
  return measure === 'insertions' ? 1 : valueAt(measure === 'grps' ? row.grpsEach : row.impressionsEach, period);
}

/** What a cell comes to with the saved plan's insertions, or with others. */
export function amountOf(
  row: Priced,
  period: number,
  closed: boolean,
  measure: FlowchartMeasure,
  insertions = valueAt(row.insertions, period),
): number {
  if (measure !== 'spend') return insertions * eachOf(row, period, measure);
  if (closed) return valueAt(row.actualSpend, period);
  const booking = { insertions: valueAt(row.booked, period), price: toTicks(valueAt(row.bookedPrice, period)), fee: 0 };
  return toMoney(bookedCost(booking, insertions, toTicks(valueAt(row.costEach, period))));
}

/** The whole insertions that come nearest to an amount in an open period. Null if no number of them gives any of it. */
export function insertionsFor(row: Priced, period: number, measure: FlowchartMeasure, amount: number): number | null {
  if (amount === 0) return 0;
  if (measure !== 'spend') {
    const each = eachOf(row, period, measure);
    return each > 0 ? Math.round(amount / each) : null;
  }
  const [booked, price, cost] = [row.booked, row.bookedPrice, row.costEach].map((series) => valueAt(series, period));
  if (amount <= booked * price) return Math.round(amount / price);
  return cost > 0 ? booked + Math.round((amount - booked * price) / cost) : null;
}
