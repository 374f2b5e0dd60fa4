import type { ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { inWords } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Badge } from '@/ui';
import { align, change } from '../compare/align';
import type { Totals } from '../plan/plan-data';
import { Difference, type Measure } from '../variation/change-stat';

type Periods = readonly { period: string; closed: boolean }[];

interface PlanAgainstActualProps {
  approved: Totals;
  latest: Totals;
  /** What to call the approved plan. */
  name: string;
  isReplaced: boolean;
  periods: Periods;
  approvedPeriods: Periods;
}

const list = new Intl.ListFormat('en-GB');

export function PlanAgainstActual({ approved, latest, name, isReplaced, ...plans }: PlanAgainstActualProps): ReactNode {
  const format = useFormat();
  const [spend, reach] = (['spend', 'reach'] as const).map((measure) => align([approved, latest], 'period', measure));
  const rows = spend.map(({ name: period, values }, index) => {
    const closed = plans.periods.find((own) => own.period === period)?.closed;
    const state = closed === undefined ? 'Left out' : closed ? 'Actual' : 'Re-planned';
    return { period, state, spend: values, reach: reach[index].values };
  });
  const alreadyActual = plans.approvedPeriods.flatMap(({ period, closed }) => (closed ? [period] : []));

  function columnsOf(measure: Measure): DataColumn<(typeof rows)[number]>[] {
    const write = measure === 'spend' ? format.money : format.number;
    return [
      ...[approved, latest].map((totals, side) => ({
        header: `${side === 1 ? 'Latest' : isReplaced ? 'Replaced' : 'Approved'} ${measure}`,
        value: (row: (typeof rows)[number]) => row[measure][side],
        format: write,
        secondary: true,
        footer: write(totals[measure]),
      })),
      {
        header: `${inWords(measure)} change`,
        numeric: true,
        value: (row) => change(row[measure], 1),
        cell: ({ [measure]: [before, after] }) => (
          <Difference relative measure={measure} before={before ?? 0} after={after ?? 0} />
        ),
        footer: <Difference relative measure={measure} before={approved[measure]} after={latest[measure]} />,
      },
    ];
  }

  return (
    <ChartCard
      title="Plan against actual"
      description={`Each period of the ${name.toLowerCase()}, against its actuals or its new plan.`}
      rows={rows}
      footnote={
        alreadyActual.length > 0 &&
        `The ${name.toLowerCase()} was a re-plan too, so it already held the actuals of ${list.format(alreadyActual)}.`
      }
      columns={[
        { header: 'Period', value: ({ period }) => period, footer: 'Total' },
        {
          header: 'Latest figures',
          value: ({ state }) => state,
          cell: ({ state }) => <Badge tone={state === 'Re-planned' ? 'info' : 'neutral'}>{state}</Badge>,
        },
        ...columnsOf('spend'),
        ...columnsOf('reach'),
      ]}
    />
  );
}
