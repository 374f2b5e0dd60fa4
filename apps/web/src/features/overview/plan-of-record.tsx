import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { Columns } from '@/charts/columns';
import { BRAND, NEUTRAL, tint } from '@/lib/colours';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Card, Delta, Link, Stack, Stat, Stats } from '@/ui';
import { AttainmentChart, AttainmentStat, PlanAttainment } from '../plan/attainment';
import { planTitle } from '../plan/plan-badges';
import { PlanCautions } from '../plan/plan-cautions';
import { PotFigures, Pots } from '../plan/pots';
import { ReviewBadge } from '../plan/review-badge';

export const CycleRecord = graphql(
  `
    fragment CycleRecord on Cycle {
      id
      approvals {
        id
        decidedAt
        decidedBy {
          id
          name
        }
      }
      planOfRecord {
        ...PlanAttainment
        name
        totalBudget
        totalSpend
        totalReach
        closedPeriodCount
        ...PotFigures
        scenario {
          id
          name
          description
        }
      }
      spendToDate {
        actual
        approvedBeforehand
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
    }
  `,
  [PlanAttainment, PotFigures],
);

type Cycle = FragmentOf<typeof CycleRecord>;
type SpendToDate = NonNullable<Cycle['spendToDate']>;
type PeriodSpend = SpendToDate['periods'][number];

const SERIES = [
  { key: 'budget', label: 'Budget', colour: tint(NEUTRAL, 0.6) },
  { key: 'planned', label: 'Planned', colour: BRAND },
  { key: 'actual', label: 'Actual', colour: '#141b2d' },
] as const;

/** With pots, periods have no budgets of their own to show. */
function SpendChart({ periods: rows, actualsFrom: source, hasPots }: SpendToDate & { hasPots: boolean }): ReactNode {
  const format = useFormat();
  const title = hasPots ? 'Planned and actual spend' : 'Budget, planned and actual spend';
  const series = SERIES.filter(({ key }) => !hasPots || key !== 'budget');
  return (
    <ChartCard
      title={title}
      description={
        source ? (
          <>
            Actuals are from{' '}
            <Link className="link" href={href('/plan', { id: source.id })}>
              {planTitle(source)}
            </Link>
            .
          </>
        ) : (
          'Actuals appear once a period is closed and re-planned.'
        )
      }
      fold
      rows={rows}
      columns={[
        { header: 'Period', value: ({ period }) => period },
        ...series.map(({ key, label }) => ({
          header: label,
          value: (row: PeriodSpend) => row[key],
          format: format.money,
        })),
      ]}
    >
      <Columns
        label={title}
        categories={rows.map(({ period }) => period)}
        format={format.compactMoney}
        series={series
          .filter(({ key }) => source || key !== 'actual')
          .map(({ key, ...look }) => ({
            ...look,
            values: rows.map((row) => row[key]),
          }))}
      />
    </ChartCard>
  );
}

interface PlanOfRecordProps {
  plan: NonNullable<Cycle['planOfRecord']>;
  approval: Cycle['approvals'][number];
  spend: SpendToDate;
}

export function PlanOfRecord({ plan, approval: { decidedAt, decidedBy }, spend }: PlanOfRecordProps): ReactNode {
  const format = useFormat();
  const { actual, approvedBeforehand } = spend;
  const closed = spend.periods.filter((period) => period.actual !== null);

  return (
    <>
      <Card>
        <div className="flex flex-wrap items-center justify-between gap-4">
          <div className="min-w-0 flex-1 basis-80 break-words">
            <div className="flex flex-wrap items-center gap-x-2.5 gap-y-1">
              <h2 className="min-w-0 text-lg font-semibold tracking-tight">{planTitle(plan)}</h2>
              <ReviewBadge state="APPROVED" />
            </div>
            <p className="mt-1 max-w-4xl text-[0.8125rem] text-muted">
              Approved by {decidedBy?.name} on {decidedAt && format.date(decidedAt)}. {plan.scenario.description}
            </p>
          </div>
          <div className="flex gap-2">
            <ButtonLink icon={FileText} href={href('/plan/report', { id: plan.id })}>
              Report
            </ButtonLink>
            <ButtonLink variant="primary" href={href('/plan', { id: plan.id })}>
              Open the plan
            </ButtonLink>
          </div>
        </div>
      </Card>
      <PlanCautions planId={plan.id} />
      <Stats>
        <Stat
          label="Budget"
          value={format.compactMoney(plan.totalBudget)}
          exact={format.money(plan.totalBudget)}
          note={`Over ${format.count(spend.periods.length, 'period')}`}
        />
        <Stat
          label="Planned spend"
          value={format.compactMoney(plan.totalSpend)}
          exact={format.money(plan.totalSpend)}
          note={`For a reach of ${format.compact(plan.totalReach)}${plan.closedPeriodCount > 0 ? `, with the actuals of ${format.count(plan.closedPeriodCount, 'period')}` : ''}`}
        />
        <Stat
          label="Actual spend"
          value={format.compactMoney(actual)}
          exact={format.money(actual)}
          note={
            actual === null ? (
              'No period is closed yet'
            ) : (
              <>
                In {closed.length === 1 ? closed[0].period : format.count(closed.length, 'period')}
                {approvedBeforehand !== null && (
                  <span className="block">
                    <Delta value={actual - approvedBeforehand} format={format.compactMoney} /> against the{' '}
                    {format.compactMoney(approvedBeforehand)} approved beforehand
                  </span>
                )}
              </>
            )
          }
        />
        <AttainmentStat plan={plan} />
      </Stats>
      <Stack columns={plan.campaigns.length > 0 ? 1 : '3:2'}>
        <AttainmentChart plan={plan} />
        <SpendChart {...spend} hasPots={plan.pots.length > 0} />
        {plan.pots.length > 0 && <Pots plan={plan} />}
      </Stack>
    </>
  );
}
