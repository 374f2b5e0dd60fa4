import type { ReactNode } from 'react';
import { BarCell, ChartCard, type DataColumn } from '@/charts';
import { NEUTRAL } from '@/lib/colours';
import { inWords, nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Delta, isLong } from '@/ui';
import { UNALLOCATED, type Amounts } from '../plan/breakdown';
import { MemberName, useInFirmOrder, useMemberColour } from '../plan/member-name';
import type { Totals } from '../plan/plan-data';
import { align, change, type AlignedRow, type Compared } from './align';
import { letterOf } from './plan-letter';

interface SideBySideProps {
  plans: Totals[];
  dimension: Compared;
  /** What the rows are, if not the dimension's own members: months, say. */
  noun?: string;
  actions?: ReactNode;
  measure: keyof Amounts;
}

/** One bar chart for each plan, on one scale, with each member's change from the first plan. */
export function SideBySide({ plans, dimension, noun = dimension, measure, actions }: SideBySideProps): ReactNode {
  const format = useFormat();
  const colourOf = useMemberColour();
  const inFirmOrder = useInFirmOrder();
  const rows = inFirmOrder(dimension, align(plans, dimension, measure), ({ name }) => name);
  const isRanked = dimension !== 'period' && isLong(rows.length);
  const moved = ({ values }: AlignedRow): number =>
    Math.max(...values.map((_, position) => Math.abs(change(values, position))));
  if (isRanked) rows.sort((a, b) => moved(b) - moved(a));
  const totals = plans.map((plan) => plan[measure]);
  const max = Math.max(...rows.flatMap(({ values }) => values.map((value) => value ?? 0)));
  const [short, exact] = measure === 'spend' ? [format.compactMoney, format.money] : [format.compact, format.number];

  const delta = (values: AlignedRow['values'], position: number): ReactNode => (
    <span title={exact(change(values, position))}>
      <Delta value={change(values, position)} format={short} better={measure === 'reach' ? 'higher' : undefined} />
    </span>
  );

  // With more than two plans, a phone shows each change under its figure.
  const isMany = plans.length > 2;
  const deltaOnPhone = (values: AlignedRow['values'], position: number): ReactNode =>
    isMany && position > 0 && <div className="mt-1 text-xs md:hidden print:hidden">{delta(values, position)}</div>;

  const columnsOf = (position: number): (DataColumn<AlignedRow> | false)[] => [
    {
      header: letterOf(position),
      numeric: true,
      wide: true,
      value: ({ values }) => values[position],
      cell: ({ name, values }) => (
        <>
          <BarCell
            value={values[position] ?? 0}
            max={max}
            exact={exact(values[position])}
            colour={name === null ? NEUTRAL : colourOf(dimension, name)}
          >
            {short(values[position])}
          </BarCell>
          {deltaOnPhone(values, position)}
        </>
      ),
      footer: (
        <>
          <span title={exact(totals[position])}>{short(totals[position])}</span>
          {deltaOnPhone(totals, position)}
        </>
      ),
    },
    position > 0 && {
      header: `${letterOf(position)} − A`,
      secondary: isMany,
      numeric: true,
      value: ({ values }) => change(values, position),
      cell: ({ values }) => delta(values, position),
      footer: delta(totals, position),
    },
  ];

  return (
    <ChartCard
      title={`${inWords(measure)} by ${noun}`}
      actions={actions}
      description={isRanked && 'The largest changes come first.'}
      fold={noun !== 'month'}
      stack={isMany && plans.length}
      rows={rows}
      footnote={rows.some(({ name }) => name === null) && UNALLOCATED.note}
      columns={[
        {
          header: inWords(noun),
          value: ({ name }) => (name === null ? UNALLOCATED.label : nameOf(name)),
          cell: ({ name }) =>
            name === null ? (
              <span className="text-muted">{UNALLOCATED.label}</span>
            ) : (
              <div className={isMany ? 'md:max-w-48' : 'max-w-26 max-sm:text-xs sm:max-w-48'}>
                <MemberName dimension={dimension} name={name} />
              </div>
            ),
          footer: 'Total',
        },
        ...plans.flatMap((_, position) => columnsOf(position)),
      ]}
    />
  );
}
