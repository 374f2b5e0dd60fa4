import type { ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { inWords } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Badge } from '@/ui';
import { sum } from '../plan/figures';
import type { FiguredPlan } from '../plan/plan-data';
import { Change, type Measure } from '../variation/change-stat';

type Figures = FiguredPlan['periods'][number];

export interface Tracked {
  /** Actual in a closed period, and re-planned in an open one. */
  now: Figures;
  /** As last approved while the period was open. */
  planned: Figures | undefined;
}

export function PlanAgainstActual({ rows }: { rows: Tracked[] }): ReactNode {
  const format = useFormat();
  const stateOf = ({ now }: Tracked): string => (now.closed ? 'Actual' : 'Re-planned');

  function columnsOf(measure: Measure): DataColumn<Tracked>[] {
    const write = measure === 'spend' ? format.money : format.number;
    const before = ({ planned }: Tracked): number => planned?.[measure] ?? 0;
    const after = ({ now }: Tracked): number => now[measure];
    return [
      {
        header: `Approved ${measure}`,
        value: before,
        format: write,
        secondary: true,
        footer: write(sum(rows, before)),
      },
      { header: `Latest ${measure}`, value: after, format: write, secondary: true, footer: write(sum(rows, after)) },
      {
        header: `${inWords(measure)} change`,
        numeric: true,
        value: (row) => after(row) - before(row),
        cell: (row) => <Change relative measure={measure} before={before(row)} after={after(row)} />,
        footer: <Change relative measure={measure} before={sum(rows, before)} after={sum(rows, after)} />,
      },
    ];
  }

  return (
    <ChartCard
      title="Plan against actual"
      description="What was approved for each period, against its actuals or its new plan."
      rows={rows}
      columns={[
        { header: 'Period', value: ({ now }) => now.period, footer: 'Total' },
        {
          header: 'Latest figures',
          value: stateOf,
          cell: (row) => <Badge tone={row.now.closed ? 'neutral' : 'info'}>{stateOf(row)}</Badge>,
        },
        ...columnsOf('spend'),
        ...columnsOf('reach'),
      ]}
    />
  );
}
