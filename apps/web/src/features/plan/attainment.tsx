import { findSpan } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href, setParams, useChoice, useParam } from '@/lib/url';
import { QueryView, Select, Stat, type Column } from '@/ui';
import { PeriodSelect } from '../calendar/period-select';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { CampaignFigures, CampaignTable, Remarked } from './campaign-table';
import { planTitle } from './plan-badges';
import { ProductReach, ReachAgainstGoal } from './reach-against-goal';
import { attainmentLabel, attainmentOf, PlanScore, whoseGoals, type ScoredPlan } from './score';

export const PlanAttainment = graphql(
  `
    fragment PlanAttainment on Plan {
      ...PlanScore
      goalsApprovedIn {
        id
        name
        isPlanOfRecord
        scenario {
          id
          name
        }
      }
    }
  `,
  [PlanScore],
);

const ProductsAgainstGoals = graphql(
  `
    query ProductsAgainstGoals($id: ID!, $periods: [String!], $goalsOf: ID) {
      plan(id: $id) {
        id
        totals(periods: $periods, goalsOf: $goalsOf) {
          products {
            ...ProductReach
          }
          campaigns {
            ...CampaignFigures
          }
        }
      }
    }
  `,
  [ProductReach, CampaignFigures],
);

type Plan = FragmentOf<typeof PlanAttainment>;

export function AttainmentStat({ plan }: { plan: ScoredPlan }): ReactNode {
  const format = useFormat();
  const attainment = attainmentOf(plan);
  const over = plan.campaigns.length > 0 ? 'campaigns' : 'products';
  return (
    <Stat
      label={attainmentLabel(plan)}
      value={format.percent(attainment)}
      note={attainment === null ? 'This plan has no goals' : `Weighted over ${over}, each up to 100%`}
    />
  );
}

/** The attainment of each row's plan, and whose goals that is of. */
export function attainmentColumn<Row>(planOf: (row: Row) => ScoredPlan | null, format: Format): Column<Row> {
  return {
    header: 'Attainment',
    numeric: true,
    secondary: true,
    cell(row) {
      const plan = planOf(row);
      if (!plan || attainmentOf(plan) === null) return '–';
      return <Remarked remark={`of ${whoseGoals(plan)}`}>{format.percent(attainmentOf(plan))}</Remarked>;
    },
  };
}

/** The campaigns or else the products against their goals, for the period and the goals that the query string chooses. */
export function AttainmentChart({ plan }: { plan: Plan }): ReactNode {
  const asked = useParam('period');
  const [goals, setGoals] = useChoice('goals', ['approved', 'own']);
  const approved = plan.goalsApprovedIn;
  const hasCampaigns = plan.campaigns.length > 0;
  const choice = usePlanGrain(plan.id);
  const span = hasCampaigns || asked === null ? undefined : findSpan(choice.calendar, asked);
  const period = span?.name;
  const baseline = goals === 'approved' ? approved : null;
  const query = useQuery({
    query: ProductsAgainstGoals,
    variables: { id: plan.id, periods: span ? [...span.periods] : null, goalsOf: baseline?.id },
    pause: choice.pending,
  });
  const [{ fetching }] = query;
  const aboutGoals = baseline
    ? `Goals as approved in ${planTitle(baseline)}${baseline.isPlanOfRecord ? '' : ', which has since been replaced'}.`
    : `Unless a target is set, a goal is what the ${hasCampaigns ? 'campaign' : 'product'} could reach if the whole plan served it.`;

  const actions = (
    <>
      {!hasCampaigns && (
        <PeriodSelect choice={choice} value={period} onChange={(name) => setParams({ period: name ?? null })} />
      )}
      {approved && (
        <Select
          hideLabel
          label="Goals"
          value={goals}
          onChange={(event) => setGoals(event.target.value === 'own' ? 'own' : 'approved')}
        >
          <option value="approved">{approved.isPlanOfRecord ? 'Approved goals' : 'First approved goals'}</option>
          <option value="own">Its own goals</option>
        </Select>
      )}
    </>
  );

  const card = {
    // Until the answer comes, the figures are those of the last choice.
    className: fetching ? 'opacity-50' : undefined,
    description: fetching ? 'Loading…' : `${period ? `In ${period}. ` : ''}${aboutGoals}`,
    actions,
  };

  return (
    <QueryView query={query}>
      {(data) =>
        hasCampaigns ? (
          <CampaignTable {...card} campaigns={data.plan.totals.campaigns} />
        ) : (
          <ReachAgainstGoal
            {...card}
            products={data.plan.totals.products}
            hrefOf={(product) => href('/plan', { id: plan.id, view: 'breakdowns', product, period })}
          />
        )
      }
    </QueryView>
  );
}
