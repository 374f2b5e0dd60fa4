import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { Columns } from '@/charts/columns';
import { BRAND, NEUTRAL, tint } from '@/lib/colours';
import { inWords } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Link } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import type { GrainChoice } from '../calendar/use-grain';
import { sameName, sum } from '../plan/figures';
import { planTitle } from '../plan/plan-badges';
import type { Delivered } from '../report/use-delivery';

export const SpendByPeriod = graphql(`
  fragment SpendByPeriod on SpendToDate {
    periods {
      period
      budget
      planned
      actual
    }
    actualsFrom {
      id
      name
      scenario {
        id
        name
      }
    }
  }
`);

const SERIES = [
  { key: 'budget', label: 'Budget', colour: tint(NEUTRAL, 0.6) },
  { key: 'planned', label: 'Planned', colour: tint(BRAND, 0.35) },
  { key: 'booked', label: 'Booked', colour: BRAND },
  { key: 'actual', label: 'Actual', colour: '#141b2d' },
] as const;

interface SpendChartProps {
  spend: FragmentOf<typeof SpendByPeriod>;
  /** Left out while nothing is booked. */
  bookings: Delivered['byPeriod'] | undefined;
  /** With pots, periods have no budgets of their own to show. */
  hasPots: boolean;
  choice: GrainChoice;
}

export function SpendChart({ spend: { periods, actualsFrom }, bookings, hasPots, choice }: SpendChartProps): ReactNode {
  const format = useFormat();
  const series = SERIES.filter(({ key }) => (key === 'budget' ? !hasPots : key !== 'booked' || bookings));
  const title = `${inWords(new Intl.ListFormat('en-GB').format(series.map(({ key }) => key)))} spend`;
  const rows = choice.spans.map((span) => {
    const isWithin = (name: string): boolean => span.periods.some((period) => sameName(period, name));
    const own = periods.filter(({ period }) => isWithin(period));
    const closed = own.filter(({ actual }) => actual !== null).length;
    return {
      name: span.name,
      isPartlyClosed: closed > 0 && closed < own.length,
      budget: sum(own, ({ budget }) => budget),
      planned: sum(own, ({ planned }) => planned),
      booked: sum(bookings ?? [], ({ name, booked }) => (isWithin(name) ? booked.spend : 0)),
      actual: closed > 0 ? sum(own, ({ actual }) => actual) : null,
    };
  });
  const notes = [
    ...rows.map(({ name, isPartlyClosed }) => isPartlyClosed && `${name} is only partly closed.`),
    bookings && 'Booked spend is for media alone. The others include any fixed costs, fees and deal credits.',
  ];

  return (
    <ChartCard
      fold
      title={title}
      description={
        actualsFrom ? (
          <>
            Actuals are from{' '}
            <Link className="link" href={href('/plan', { id: actualsFrom.id })}>
              {planTitle(actualsFrom)}
            </Link>
            .
          </>
        ) : (
          'Actuals appear once a period is closed and re-planned.'
        )
      }
      actions={<GrainSwitch choice={choice} />}
      footnote={notes.filter(Boolean).join(' ')}
      rows={rows}
      stack={series.length > 3 && 2}
      columns={[
        { header: inWords(choice.noun), value: ({ name }) => name },
        ...series.map(({ key, label }) => ({
          header: label,
          value: (row: (typeof rows)[number]) => row[key],
          format: format.money,
        })),
      ]}
    >
      <Columns
        label={title}
        categories={rows.map(({ name }) => name)}
        format={format.compactMoney}
        series={series
          .filter(({ key }) => actualsFrom || key !== 'actual')
          .map(({ key, ...look }) => ({ ...look, values: rows.map((row) => row[key]) }))}
      />
    </ChartCard>
  );
}
