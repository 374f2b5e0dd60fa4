import { amountOf, insertionsFor, valueAt, type FlowchartMeasure } from '@reachplan/model/flowchart';
import { sum } from '../../plan/figures';
import { scaleOf, through, type Line } from './chart';
import type { Change, Draft } from './draft';
import { addsUp, amountIn } from './figures';
import type { Branch } from './outline';

/** The changes that a command makes, or why it makes none. */
export type Outcome = Change[] | string;

const MOST_INSERTIONS = 1e9;

export function whyClosed({ chart }: Draft, period: number): string | undefined {
  const { closed, period: name } = chart.periods[period];
  return closed ? `${name} is closed. It shows what really ran, so it cannot be changed here.` : undefined;
}

export function isOffered(line: Line, period: number): boolean {
  return valueAt(line.offered, period) > 0;
}

export function notOffered({ chart }: Draft, name: string, period: number): string {
  return `${name} cannot be bought in ${chart.periods[period].period}: it has no rate then, or the product is not on sale.`;
}

/** Why no figure can be typed in a cell, if none can. */
export function whyFixed(draft: Draft, row: Branch, period: number, measure: FlowchartMeasure): string | undefined {
  const closed = whyClosed(draft, period);
  if (closed) return closed;
  if (!row.lines.some((line) => isOffered(line, period))) return notOffered(draft, row.fullName, period);
  if (addsUp(row.lines, measure)) return undefined;
  return `The lines of ${row.fullName} are bought in different units. Open the row, or type in another measure.`;
}

/** A cell that gets the saved plan's insertions back is no longer an edit. */
export function setTo(draft: Draft, line: Line, period: number, insertions: number): Change[] {
  if (insertions === draft.insertions(line, period)) return [];
  return [{ line, period, edit: insertions === valueAt(line.insertions, period) ? undefined : insertions }];
}

/** Each line's part of a row in this period or, if nothing runs then, in the nearest in which something does. */
function mixOf(draft: Draft, lines: Line[], period: number, measure: FlowchartMeasure): number[] | undefined {
  if (lines.length === 1) return [1];
  const nearest = through(0, draft.chart.periods.length - 1).sort(
    (a, b) => Math.abs(a - period) - Math.abs(b - period),
  );
  for (const other of nearest) {
    const amounts = lines.map((line) => Math.max(0, draft.amount(line, other, measure)));
    const whole = sum(amounts, (amount) => amount);
    if (whole > 0) return amounts.map((amount) => amount / whole);
  }
  return undefined;
}

/** Gives a cell the whole insertions that come nearest to an amount. A row of several lines keeps their mix. */
export function typeAmount(
  draft: Draft,
  row: Branch,
  period: number,
  measure: FlowchartMeasure,
  amount: number,
): Outcome {
  const present = amountIn(draft, row.lines, { first: period, last: period }, measure);
  // A figure that was copied out and pasted back has lost its last digits.
  if (addsUp(row.lines, measure) && Math.abs(amount - present) < 1e-4) return [];
  const refusal = whyFixed(draft, row, period, measure);
  if (refusal) return refusal;
  if (amount === 0) return row.lines.flatMap((line) => setTo(draft, line, period, 0));

  const lines = row.lines.filter((line) => isOffered(line, period));
  const mix = mixOf(draft, lines, period, measure);
  if (!mix) return `${row.fullName} has no mix of lines to follow. Open the row, and type in one of its lines.`;
  const worth = (line: Line, insertions: number): number => amountOf(line, period, false, measure, insertions);
  // The coarsest line goes first, so that finer ones take up what its rounding leaves.
  const parts = lines
    .map((line, at) => ({ line, share: mix[at] }))
    .filter(({ share }) => share > 0)
    .sort((a, b) => worth(b.line, 1) - worth(a.line, 1));
  const changes: Change[] = [];
  let [left, shares] = [amount / scaleOf(lines[0], measure), 1];
  for (const { line, share } of parts) {
    const insertions = insertionsFor(line, period, measure, Math.max(0, left * Math.min(1, share / shares)));
    if (insertions === null) return `This measure cannot tell how much of ${row.fullName} to buy. Type its insertions.`;
    if (!(insertions <= MOST_INSERTIONS)) return 'That is more than a plan can buy.';
    changes.push(...setTo(draft, line, period, insertions));
    left -= worth(line, insertions);
    shares -= share;
  }
  return changes;
}
