import type { ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { inWords } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Badge } from '@/ui';
import { sum } from '../plan/figures';
import type { PlanWithFigures } from '../plan/plan-data';
import { Difference, type Measure } from '../variation/change-stat';

type Figures = PlanWithFigures['periods'][number];

export interface PeriodAgainstApproved {
  /** Actual in a closed period, and re-planned in an open one. */
  now: Figures;
  /** As last approved while the period was open. */
  planned: Figures | undefined;
}

export function PlanAgainstActual({ rows }: { rows: PeriodAgainstApproved[] }): ReactNode {
  const format = useFormat();
  const stateOf = ({ now }: PeriodAgainstApproved): string => (now.closed ? 'Actual' : 'Re-planned');

  function columnsOf(measure: Measure): DataColumn<PeriodAgainstApproved>[] {
    const write = measure === 'spend' ? format.money : format.number;
    const before = ({ planned }: PeriodAgainstApproved): number => planned?.[measure] ?? 0;
    const after = ({ now }: PeriodAgainstApproved): number => now[measure];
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
        cell: (row) => <Difference relative measure={measure} before={before(row)} after={after(row)} />,
        footer: <Difference relative measure={measure} before={sum(rows, before)} after={sum(rows, after)} />,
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
