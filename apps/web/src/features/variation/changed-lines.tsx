import { useState, type ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { movedRows, type Moved, type MovedRow as Line } from '../compare/moved-lines';
import { MemberName } from '../plan/member-name';
import { needsUnits, quantityCell, writeQuantity } from '../plan/quantity';
import { Difference } from './change-stat';

const FIRST_SHOWN = 8;
const MOST_SHOWN = 200;

interface ChangedLinesProps {
  moved: Moved | null;
  names: [before: string, after: string];
  title?: string;
  withReach?: boolean;
  empty?: string;
}

export function ChangedLines({
  moved,
  names,
  title = 'Lines that change',
  withReach = true,
  empty = 'It buys exactly the same',
}: ChangedLinesProps): ReactNode {
  const format = useFormat();
  const [unfolded, setUnfolded] = useState(false);
  const totalCount = moved?.totalCount ?? 0;
  const rows = moved ? movedRows(moved) : [];
  const items = rows.filter(({ line }) => line).slice(0, MOST_SHOWN);
  const withUnits = needsUnits(items.flatMap(({ amounts }) => amounts.map(({ bought }) => bought)));
  const changes = (['spend', 'reach'] as const).slice(0, withReach ? 2 : 1).map((measure): DataColumn<Line> => ({
    header: `Change in ${measure}`,
    numeric: true,
    value: ({ amounts }) => amounts[1][measure] - amounts[0][measure],
    cell: ({ amounts }) => <Difference measure={measure} before={amounts[0][measure]} after={amounts[1][measure]} />,
  }));

  return (
    <ChartCard
      title={title}
      description={
        totalCount > 0 &&
        `${withUnits ? 'What is bought' : 'Insertions'} in ${format.count(totalCount, 'line')}, by the change in spend.`
      }
      empty={empty}
      rows={unfolded ? items : items.slice(0, FIRST_SHOWN)}
      allRows={() => rows.filter(({ line }) => line || totalCount >= rows.length)}
      stack={2}
      columns={[
        {
          header: 'Placement',
          value: ({ label }) => label,
          cell: ({ label }) => <div className="min-w-40">{label}</div>,
        },
        {
          header: 'Product',
          ownLine: true,
          value: ({ line }) => line && nameOf(line.product),
          cell: ({ line }) => line && <MemberName dimension="product" name={line.product} />,
        },
        ...names.map((header, side) => ({
          header,
          value: ({ amounts }: Line) => quantityCell(amounts[side].bought),
          numeric: true,
          cell: ({ amounts }: Line) => writeQuantity(amounts[side].bought, withUnits, format),
        })),
        ...changes,
      ]}
      footnote={
        items.length > FIRST_SHOWN && (
          <button type="button" className="link" aria-expanded={unfolded} onClick={() => setUnfolded(!unfolded)}>
            {unfolded
              ? 'Show fewer'
              : `Show ${items.length < totalCount ? 'the first' : 'all'} ${format.number(items.length)}`}
          </button>
        )
      }
    />
  );
}
