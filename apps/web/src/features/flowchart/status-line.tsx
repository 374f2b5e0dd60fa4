import { valueAt } from '@reachplan/model/flowchart';
import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Link } from '@/ui';
import { sum } from '../plan/figures';
import { linesHref } from '../plan/line-filter';
import { writeQuantity } from '../plan/quantity';
import { sentenceOf } from '../problems/sentence';
import { writeExact, type Picture } from './picture';
import { scaleOf, through } from './state/chart';
import { Draft } from './state/draft';
import { addsUp, amountIn, isAllBooked, isClosed, marksOf, sharedUnit, type Column } from './state/figures';
import type { Row } from './state/outline';
import type { Editor } from './use-editor';
import type { Measurement } from './use-measured';

/** A cell in every measure, with what its marks stand for. */
function describe(picture: Picture, { lines }: Row, column: Column): string {
  const { draft, format, measure } = picture;
  const unit = sharedUnit(lines);
  const { pinned, changed, offered, bought } = marksOf(draft, lines, column);
  const closed = isClosed(draft, column);
  const booked = sum(lines, (line) =>
    sum(through(column.first, column.last), (period) => scaleOf(line, 'insertions') * valueAt(line.booked, period)),
  );
  const saved = amountIn(new Draft(draft.chart), lines, column, measure);
  const amounts = [
    unit && writeQuantity({ amount: amountIn(draft, lines, column, 'insertions'), unit }, true, format),
    draft.chart.priced && format.money(amountIn(draft, lines, column, 'spend')),
    draft.chart.hasGrps && `${format.number(amountIn(draft, lines, column, 'grps'), 1)} GRPs`,
    unit !== 'IMPRESSIONS' && `${format.number(amountIn(draft, lines, column, 'impressions'))} impressions`,
  ];
  return [
    bought ? amounts.filter(Boolean).join(', ') : offered || closed ? 'Nothing is bought' : 'Not on offer',
    closed && 'Closed',
    booked > 0 &&
      (unit
        ? `${writeQuantity({ amount: booked, unit }, true, format)} booked`
        : isAllBooked(draft, lines, column)
          ? 'Booked'
          : 'Partly booked'),
    pinned && !closed && 'Pinned',
    changed && (addsUp(lines, measure) ? `Was ${writeExact(picture, saved)}` : 'Edited'),
  ]
    .filter(Boolean)
    .join('. ');
}

interface StatusLineProps {
  planId: string;
  picture: Picture;
  row: Row;
  editor: Editor;
  measurement: Measurement;
}

/** The cursor's cell in full, and below it what the last command did or why it was refused. */
export function StatusLine({ planId, picture, row, editor, measurement }: StatusLineProps): ReactNode {
  const column = picture.columns[editor.cursor.column];
  const [limit] = measurement.brokenAt(row.lines, column);
  const { message } = editor;
  const keys = row.keys.filter((key) => key !== 'vendor');
  const filter = { ...Object.fromEntries(keys.map((key) => [key, row.lines[0][key]])), period: column.name };
  // The Lines view cannot be narrowed to a vendor.
  const hasLines = column.first === column.last && (row.children.length === 0 || keys.length === row.keys.length);

  return (
    <div className="min-h-13 px-4 py-2 text-xs/4.5">
      <p>
        <span className="font-semibold">
          {row.fullName}, {column.name}:
        </span>{' '}
        {describe(picture, row, column)}.{' '}
        {hasLines && (
          <Link className="link" href={linesHref(planId, filter)}>
            Saved lines
          </Link>
        )}
      </p>
      <p role="status" aria-label="Last action" className="text-soft">
        <span className={clsx(message?.refused && 'font-medium text-bad')}>{message?.text} </span>
        {limit && <span className="text-bad">{sentenceOf(limit, picture.format)}</span>}
      </p>
    </div>
  );
}
