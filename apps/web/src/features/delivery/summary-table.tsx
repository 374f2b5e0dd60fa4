import clsx from 'clsx';
import type { ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { useFormat } from '@/lib/session';
import { ADJUSTMENTS, type AdjustmentKind } from '../plan/breakdown';
import { ratio } from '../plan/figures';
import type { Figures, Measure, Total } from './delivery-data';

export type SummaryRow = Total & { note?: string; isAdjustment?: boolean };

interface SummaryTableProps {
  /** What its rows are, such as "Month". */
  heading: string;
  rows: SummaryRow[];
  figures: Figures;
  measure: Measure;
  footnote?: ReactNode;
}

export function SummaryTable({ heading, rows, figures, measure, footnote }: SummaryTableProps): ReactNode {
  const format = useFormat();
  const inMoney = measure === 'spend';
  const { total } = figures;
  const write = { spend: format.money, impressions: format.compact, points: format.number }[measure];
  const adjustments = figures.adjustments.map((row): SummaryRow => {
    return { ...row, name: ADJUSTMENTS[row.name.toUpperCase() as AdjustmentKind], isAdjustment: true };
  });
  const hasAny = ({ planned, booked, expected }: Total) => planned[measure] + booked[measure] + expected[measure] > 0;

  function undelivered({ toDate, isAdjustment }: SummaryRow): number | undefined {
    if (!toDate || isAdjustment) return undefined;
    return inMoney ? toDate.undelivered : Number((toDate.paidFor[measure] - toDate.actual[measure]).toFixed(4));
  }

  const column = (
    header: string,
    value: (row: SummaryRow) => number | null | undefined,
    look: { writer?: (figure: number | null | undefined) => string; isShortfall?: boolean } = {},
  ): DataColumn<SummaryRow> => {
    const { writer = write, isShortfall } = look;
    const cell = (row: SummaryRow): ReactNode => (
      <span className={clsx(isShortfall && (undelivered(row) ?? 0) > 0 && 'font-semibold text-bad')}>
        {writer(value(row))}
      </span>
    );
    return { header, value, numeric: true, cell, footer: cell(total) };
  };
  const toDate = [
    column('Planned to date', ({ toDate }) => toDate?.planned[measure]),
    column('Booked to date', ({ toDate }) => toDate?.booked[measure]),
    column('Actual to date', ({ toDate }) => toDate?.actual[measure]),
    !inMoney &&
      column('Delivered', ({ toDate }) => toDate && ratio(toDate.actual[measure], toDate.paidFor[measure]), {
        writer: format.percent,
      }),
    column('Undelivered', undelivered, { isShortfall: true }),
  ];

  return (
    <ChartCard
      title={`By ${heading.toLowerCase()}`}
      stack={3}
      rows={inMoney ? [...rows, ...adjustments] : rows.filter(hasAny)}
      footnote={footnote}
      columns={[
        {
          header: heading,
          value: ({ name }) => name,
          cell: ({ name, note, isAdjustment }) => (
            <>
              <span className={isAdjustment ? 'text-muted' : 'font-medium'}>{name}</span>
              {note && <span className="block text-xs text-muted">{note}</span>}
            </>
          ),
          footer: 'Total',
        },
        ...(total.toDate ? toDate : []),
        column('Planned in all', ({ planned }) => planned[measure]),
        column('Booked in all', ({ booked }) => booked[measure]),
        !!total.toDate && column('Expected in all', ({ expected }) => expected[measure]),
      ]}
    />
  );
}
