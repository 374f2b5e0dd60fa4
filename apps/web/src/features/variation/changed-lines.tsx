import type { LineKey } from '@reachplan/model';
import { useState, type ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { vehicleAndSlot } from '../plan/lines';
import { MemberName } from '../plan/member-name';
import { Difference } from './change-stat';
import type { TrialMovedLines } from './trial';

type Line = TrialMovedLines['items'][number];

const FIRST_SHOWN = 8;

/** "T1 · North · Radio · Drive FM · Breakfast". */
export function placementOf(line: Omit<LineKey, 'product'>): string {
  return [line.period, line.segment, line.medium, vehicleAndSlot(line)].filter(Boolean).join(' · ');
}

interface ChangedLinesProps {
  moved: TrialMovedLines | null;
  names: [before: string, after: string];
  title?: string;
  empty?: string;
}

export function ChangedLines({
  moved,
  names,
  title = 'Lines that change',
  empty = 'It buys exactly the same',
}: ChangedLinesProps): ReactNode {
  const format = useFormat();
  const [unfolded, setUnfolded] = useState(false);
  const { items = [], totalCount = 0 } = moved ?? {};
  const changes = (['spend', 'reach'] as const).map((measure): DataColumn<Line> => ({
    header: `Change in ${measure}`,
    numeric: true,
    value: ({ amounts }) => amounts[1][measure] - amounts[0][measure],
    cell: ({ amounts }) => <Difference measure={measure} before={amounts[0][measure]} after={amounts[1][measure]} />,
  }));

  return (
    <ChartCard
      title={title}
      description={totalCount > 0 && `Insertions in ${format.count(totalCount, 'line')}, by the change in spend.`}
      empty={empty}
      rows={unfolded ? items : items.slice(0, FIRST_SHOWN)}
      columns={[
        {
          header: 'Placement',
          value: placementOf,
          cell: (line) => <div className="min-w-40">{placementOf(line)}</div>,
        },
        {
          header: 'Product',
          value: ({ product }) => nameOf(product),
          cell: ({ product }) => <MemberName dimension="product" name={product} />,
        },
        ...names.map((header, side) => ({
          header,
          value: ({ amounts }: Line) => amounts[side].insertions,
          format: format.number,
        })),
        ...changes,
      ]}
      footnote={
        items.length > FIRST_SHOWN && (
          <button type="button" className="link" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
            {unfolded ? 'Show fewer' : `Show ${items.length < totalCount ? 'the first' : 'all'} ${items.length}`}
          </button>
        )
      }
    />
  );
}
