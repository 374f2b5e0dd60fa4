import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { ChartCard } from '@/charts';
import { inWords } from '@/lib/format';
import { graphql, type ResultOf } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { QueryView } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { closedIn, nounOf } from '../calendar/grains';
import type { GrainChoice } from '../calendar/use-grain';
import { usePlanGrain } from '../calendar/use-plan-grain';

const PlanPeriods = graphql(`
  query PlanPeriods($id: ID!, $grain: Grain!, $prices: Boolean!) {
    plan(id: $id) {
      id
      typed
      campaigns {
        campaign
      }
      pots {
        pot
      }
      periods {
        period
        closed
        ownBudget
        rolledIn
        spend
        left
        objective
        gap
        marginalReach @include(if: $prices)
      }
      totalsBy(grain: $grain) {
        name
        periods
        totals {
          budget
          spend
          left
        }
      }
    }
  }
`);

interface Props {
  plan: ResultOf<typeof PlanPeriods>['plan'];
  choice: GrainChoice;
}

function EachPeriod({ plan: { typed, campaigns, pots, periods }, choice }: Props): ReactNode {
  const format = useFormat();
  return (
    <ChartCard
      fold
      title={`Each ${choice.noun}`}
      actions={<GrainSwitch choice={choice} />}
      description={
        campaigns.length > 0
          ? 'The periods were planned together, so they share one objective and one gap.'
          : 'The objective is what the solver minimises. The gap is how much better the best possible may be, in that period alone.'
      }
      rows={periods}
      columns={[
        { header: inWords(choice.noun), value: ({ period, closed }) => (closed ? `${period} (closed)` : period) },
        pots.length === 0 && { header: 'Budget', value: ({ ownBudget }) => ownBudget, format: format.money },
        periods.some(({ rolledIn }) => rolledIn !== 0) && {
          header: 'Rolled in',
          value: ({ rolledIn }) => rolledIn,
          format: format.money,
        },
        { header: 'Spend', value: ({ spend }) => spend, format: format.money },
        pots.length === 0 && { header: 'Left', value: ({ left }) => left, format: format.money },
        campaigns.length === 0 && {
          header: 'Objective',
          value: ({ objective }) => objective,
          format: (value) => format.number(value, 6),
        },
        campaigns.length === 0 &&
          !typed && {
            header: 'Gap',
            value: (period) => period.gap,
            format: (value) => format.percent(value, 4),
          },
        periods.some(({ marginalReach }) => marginalReach != null) && {
          header: `Reach from ${format.money(1)} more`,
          value: ({ marginalReach }) => marginalReach,
          format: (value) => format.number(value, 4),
        },
      ]}
    />
  );
}

function EachSpan({ plan: { campaigns, pots, periods, totalsBy }, choice }: Props): ReactNode {
  const format = useFormat();
  const unit = nounOf(choice.calendar, 'week');
  const ownBudgets = pots.length === 0;
  return (
    <ChartCard
      title={`Each ${choice.noun}`}
      description={campaigns.length === 0 && `An objective and a gap belong to one ${unit}, and cannot be added up.`}
      actions={<GrainSwitch choice={choice} />}
      rows={totalsBy}
      columns={[
        {
          header: inWords(choice.noun),
          value(span) {
            const closed = closedIn(span, periods);
            return closed ? `${span.name} (${closed})` : span.name;
          },
        },
        { header: `${inWords(unit)}s`, value: (span) => span.periods.length, format: format.number },
        ownBudgets && { header: 'Budget', value: ({ totals }) => totals.budget, format: format.money },
        { header: 'Spend', value: ({ totals }) => totals.spend, format: format.money },
        ownBudgets && { header: 'Budget less spend', value: ({ totals }) => totals.left, format: format.money },
      ]}
    />
  );
}

/** The solver's figures for each period, or those that can be added up for each month or quarter. */
export function PeriodsCard({ planId }: { planId: string }): ReactNode {
  const choice = usePlanGrain(planId);
  const query = useQuery({
    query: PlanPeriods,
    variables: { id: planId, grain: choice.argument, prices: useSeesPrices() },
    pause: choice.pending,
  });
  const Each = choice.grain === 'week' ? EachPeriod : EachSpan;
  return <QueryView query={query}>{({ plan }) => <Each plan={plan} choice={choice} />}</QueryView>;
}
