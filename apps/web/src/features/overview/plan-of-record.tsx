import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import { Columns } from '@/charts/columns';
import { BRAND, NEUTRAL, tint } from '@/lib/colours';
import type { FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Card, Delta, Link, Stack, Stat, Stats } from '@/ui';
import { approvedBaseline } from '../plan/approved-baseline';
import { AttainmentChart, AttainmentStat } from '../plan/attainment';
import { sum } from '../plan/figures';
import { planTitle } from '../plan/plan-badges';
import type { CycleApprovals } from '../plan/plan-data';
import { ReviewBadge } from '../plan/review-badge';
import { planWithMostActuals, spendToDate, type PeriodSpend } from './spend-to-date';

type Cycle = FragmentOf<typeof CycleApprovals>;

interface SolvedPlan {
  id: string;
  name: string;
  scenario: { name: string };
  periods: { period: string; closed: boolean; spend: number }[];
}

const SERIES = [
  { key: 'budget', label: 'Budget', colour: tint(NEUTRAL, 0.6) },
  { key: 'planned', label: 'Planned', colour: BRAND },
  { key: 'actual', label: 'Actual', colour: '#141b2d' },
] as const;

function SpendChart({ rows, source }: { rows: PeriodSpend[]; source: SolvedPlan | undefined }): ReactNode {
  const format = useFormat();
  const title = 'Budget, planned and actual spend';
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
      rows={rows}
      columns={[
        { header: 'Period', value: ({ period }) => period },
        ...SERIES.map(({ key, label }) => ({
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
        series={SERIES.filter(({ key }) => source || key !== 'actual').map(({ key, ...look }) => ({
          ...look,
          values: rows.map((row) => row[key]),
        }))}
      />
    </ChartCard>
  );
}

interface PlanOfRecordProps {
  /** It has at least one approval. */
  cycle: Cycle;
  /** Plans that may know of actuals that the plan of record does not, newest first. */
  latestPlans: SolvedPlan[];
}

export function PlanOfRecord({ cycle, latestPlans }: PlanOfRecordProps): ReactNode {
  const format = useFormat();
  const [{ plan, decidedAt, decidedBy }] = cycle.approvals;
  const approved = approvedBaseline(plan, cycle);
  const source = planWithMostActuals<SolvedPlan>([plan, ...latestPlans]);
  const rows = spendToDate(
    cycle.approvals.map((approval) => approval.plan),
    source?.periods,
  );
  const closed = rows.filter(({ actual }) => actual !== null);
  const planned = sum(rows, (row) => row.planned);
  const actual = closed.length > 0 ? sum(closed, (row) => row.actual) : null;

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
      <Stats>
        <Stat
          label="Budget"
          value={format.compactMoney(plan.totalBudget)}
          exact={format.money(plan.totalBudget)}
          note={`Over ${format.count(rows.length, 'period')}`}
        />
        <Stat
          label="Planned spend"
          value={format.compactMoney(planned)}
          exact={format.money(planned)}
          note={`For a reach of ${format.compact(plan.totalReach)}`}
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
                <Delta value={actual - sum(closed, (row) => row.planned)} format={format.compactMoney} /> against plan
                in {closed.length === 1 ? closed[0].period : format.count(closed.length, 'period')}
              </>
            )
          }
        />
        <AttainmentStat plan={plan} approved={approved} />
      </Stats>
      <Stack columns="3:2">
        <AttainmentChart plan={plan} approved={approved} />
        <SpendChart rows={rows} source={source} />
      </Stack>
    </>
  );
}
