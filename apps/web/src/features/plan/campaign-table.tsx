import type { ReactNode } from 'react';
import { BarCell, ChartCard } from '@/charts';
import { nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useColours, useFormat } from '@/lib/session';
import type { CardProps } from '@/ui';
import { CampaignValue, unitOf, writeValue } from './campaign-data';

export const CampaignFigures = graphql(
  `
    fragment CampaignFigures on CampaignResult {
      ...CampaignValue
      product
      implicit
      firstPeriod
      lastPeriod
      goal
      goalComputed
      attainment
      spend
      budget
      overlaps
      grps
      averageFrequency
    }
  `,
  [CampaignValue],
);

type Campaign = FragmentOf<typeof CampaignFigures>;

/** A figure or a name, with a remark under it. */
export function Remarked({ remark, children }: { remark: ReactNode; children: ReactNode }): ReactNode {
  return (
    <>
      <div>{children}</div>
      {remark && <div className="text-xs font-normal text-muted">{remark}</div>}
    </>
  );
}

export function windowOf({ firstPeriod, lastPeriod }: Campaign): string {
  return firstPeriod === lastPeriod ? firstPeriod : `${firstPeriod} to ${lastPeriod}`;
}

interface CampaignTableProps extends Pick<CardProps, 'className' | 'description' | 'actions'> {
  campaigns: readonly Campaign[];
}

/** Each campaign's result against its goal, in its own unit. */
export function CampaignTable({ campaigns, ...card }: CampaignTableProps): ReactNode {
  const format = useFormat();
  const colourOf = useColours();
  const hasGoals = campaigns.some(({ goal }) => goal !== null);
  const frequency = ({ averageFrequency: times }: Campaign) => times && `frequency ${format.number(times, 1)}`;

  return (
    <ChartCard
      {...card}
      fold
      stack={3}
      title="Campaigns"
      rows={campaigns}
      footnote={
        campaigns.some(({ overlaps }) => overlaps) &&
        '* These campaigns overlap, and each counts the lines that they share. Their spends do not add up.'
      }
      columns={[
        {
          header: 'Campaign',
          value: ({ campaign }) => nameOf(campaign),
          cell: (row) => (
            <Remarked remark={[!row.implicit && row.product, windowOf(row)].filter(Boolean).join(' · ')}>
              <span className="font-medium">{nameOf(row.campaign)}</span>
            </Remarked>
          ),
        },
        { header: 'Measure', value: unitOf },
        {
          header: 'Result',
          numeric: true,
          value: ({ value }) => value,
          cell: (row) => <span className="font-semibold">{writeValue(row, row.value, format)}</span>,
        },
        hasGoals && {
          header: 'Goal',
          numeric: true,
          value: ({ goal }) => goal,
          cell: (row) => (
            <Remarked remark={row.goal !== null && (row.goalComputed ? 'best possible' : 'target')}>
              {writeValue(row, row.goal, format)}
            </Remarked>
          ),
        },
        hasGoals && {
          header: 'Attainment',
          numeric: true,
          wide: true,
          value: ({ attainment }) => attainment,
          cell: ({ attainment, product }) => (
            <BarCell
              value={Math.min(1, attainment ?? 0)}
              max={1}
              colour={colourOf('product', product)}
              exact={format.percent(attainment, 3)}
            >
              {format.percent(attainment)}
            </BarCell>
          ),
        },
        campaigns.some(({ grps }) => grps !== null) && {
          header: 'GRPs',
          numeric: true,
          secondary: true,
          value: ({ grps }) => grps,
          cell: (row) => <Remarked remark={frequency(row) || null}>{format.number(row.grps)}</Remarked>,
        },
        {
          header: 'Spend',
          numeric: true,
          value: ({ spend }) => spend,
          cell: ({ spend, budget, overlaps }) => (
            <Remarked remark={budget !== null && `of ${format.money(budget)}`}>
              {format.money(spend)}
              {overlaps && '*'}
            </Remarked>
          ),
        },
      ]}
    />
  );
}
