import { FileText } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Card, Delta, Stack, Stat, Stats } from '@/ui';
import { CalendarSpans } from '../calendar/calendar-data';
import { useGrain } from '../calendar/use-grain';
import { AttainmentChart, AttainmentStat, PlanAttainment } from '../plan/attainment';
import { ratio } from '../plan/figures';
import { planTitle } from '../plan/plan-badges';
import { PotFigures, Pots } from '../plan/pots';
import { ReviewBadge } from '../plan/review-badge';
import { hasCampaigns } from '../plan/score';
import { CautionList, useCautions } from '../report/cautions';
import { useDelivery } from '../report/use-delivery';
import { SpendByPeriod, SpendChart } from './spend-chart';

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
        calendar {
          ...CalendarSpans
        }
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
        ...SpendByPeriod
      }
    }
  `,
  [PlanAttainment, PotFigures, CalendarSpans, SpendByPeriod],
);

type Cycle = FragmentOf<typeof CycleRecord>;
type SpendToDate = NonNullable<Cycle['spendToDate']>;

interface PlanOfRecordProps {
  cycleId: string;
  plan: NonNullable<Cycle['planOfRecord']>;
  approval: Cycle['approvals'][number];
  spend: SpendToDate;
}

export function PlanOfRecord({
  cycleId,
  plan,
  approval: { decidedAt, decidedBy },
  spend,
}: PlanOfRecordProps): ReactNode {
  const format = useFormat();
  const { actual, approvedBeforehand } = spend;
  const closed = spend.periods.filter((period) => period.actual !== null);
  const choice = useGrain(plan.calendar);
  const cautions = useCautions(plan.id);
  const delivery = useDelivery(cycleId).figures;
  const booked = delivery?.media.booked.spend ?? 0;
  const unit = choice.offered && plan.calendar.weekly ? 'week' : 'period';
  const purpose = hasCampaigns(plan)
    ? `${format.percent(ratio(plan.totalSpend, plan.totalBudget))} of the budget`
    : `For a reach of ${format.compact(plan.totalReach)}`;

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
      <CautionList {...cautions} />
      <Stats>
        <Stat
          label="Budget"
          value={format.compactMoney(plan.totalBudget)}
          exact={format.money(plan.totalBudget)}
          note={`Over ${format.count(spend.periods.length, unit)}`}
        />
        <Stat
          label="Planned spend"
          value={format.compactMoney(plan.totalSpend)}
          exact={format.money(plan.totalSpend)}
          note={`${purpose}${plan.closedPeriodCount > 0 ? `, with the actuals of ${format.count(plan.closedPeriodCount, unit)}` : ''}`}
        />
        {booked > 0 && (
          <Stat
            label="Booked"
            value={format.compactMoney(booked)}
            exact={format.money(booked)}
            note="Media, run or still to run"
          />
        )}
        <Stat
          label="Actual spend"
          value={format.compactMoney(actual)}
          exact={format.money(actual)}
          note={
            actual === null ? (
              'No period is closed yet'
            ) : (
              <>
                In {closed.length === 1 ? closed[0].period : format.count(closed.length, unit)}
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
        <SpendChart
          spend={spend}
          bookings={booked > 0 ? delivery?.byPeriod : undefined}
          hasPots={plan.pots.length > 0}
          choice={choice}
        />
        {plan.pots.some(({ budget }) => budget !== plan.totalBudget) && <Pots plan={plan} />}
      </Stack>
    </>
  );
}
