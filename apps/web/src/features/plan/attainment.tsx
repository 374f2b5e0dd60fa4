import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href, setParams, useChoice, useParam } from '@/lib/url';
import { QueryView, Select, Stat } from '@/ui';
import { CampaignFigures, CampaignTable } from './campaign-table';
import { planTitle } from './plan-badges';
import { ProductReach, ReachAgainstGoal } from './reach-against-goal';

export const PlanAttainment = graphql(`
  fragment PlanAttainment on Plan {
    id
    campaigns {
      campaign
    }
    periods {
      period
    }
    totals {
      attainment
    }
    attainmentOfApprovedGoals
    goalsApprovedIn {
      id
      name
      isPlanOfRecord
      scenario {
        id
        name
      }
      totals {
        attainment
      }
    }
  }
`);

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

/** "Approved" alone always means the plan of record. */
export function attainmentLabel({ goalsApprovedIn }: Plan): string {
  if (!goalsApprovedIn) return 'Goal attainment';
  return goalsApprovedIn.isPlanOfRecord ? 'Attainment of approved goals' : 'Attainment of first approved goals';
}

export function AttainmentStat({ plan }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const { goalsApprovedIn: approved, totals } = plan;
  const own = totals.attainment;
  if (!approved) {
    return (
      <Stat
        label={attainmentLabel(plan)}
        value={format.percent(own)}
        note={
          own === null
            ? 'This plan has no goals'
            : `Weighted over ${plan.campaigns.length > 0 ? 'campaigns' : 'products'}`
        }
      />
    );
  }
  return (
    <Stat
      label={attainmentLabel(plan)}
      value={format.percent(plan.attainmentOfApprovedGoals)}
      note={
        <>
          <div title={planTitle(approved)}>
            {approved.isPlanOfRecord ? 'Plan of record' : 'First approved plan'}:{' '}
            {format.percent(approved.totals.attainment)}
          </div>
          {own !== null && <div>Its own goals: {format.percent(own)}</div>}
        </>
      }
    />
  );
}

/** The campaigns or else the products against their goals, for the period and the goals that the query string chooses. */
export function AttainmentChart({ plan }: { plan: Plan }): ReactNode {
  const asked = useParam('period');
  const [goals, setGoals] = useChoice('goals', ['approved', 'own']);
  const approved = plan.goalsApprovedIn;
  const hasCampaigns = plan.campaigns.length > 0;
  const period = hasCampaigns ? undefined : plan.periods.find(({ period }) => period === asked)?.period;
  const baseline = goals === 'approved' ? approved : null;
  const query = useQuery({
    query: ProductsAgainstGoals,
    variables: { id: plan.id, periods: period === undefined ? null : [period], goalsOf: baseline?.id },
  });
  const [{ fetching }] = query;
  const whoseGoals = baseline
    ? `Goals as approved in ${planTitle(baseline)}${baseline.isPlanOfRecord ? '' : ', which has since been replaced'}.`
    : `Unless a target is set, a goal is what the ${hasCampaigns ? 'campaign' : 'product'} could reach if the whole plan served it.`;

  const actions = (
    <>
      {!hasCampaigns && (
        <Select
          hideLabel
          label="Period"
          value={period ?? ''}
          onChange={(event) => setParams({ period: event.target.value || null })}
        >
          <option value="">All periods</option>
          {plan.periods.map(({ period }) => (
            <option key={period}>{period}</option>
          ))}
        </Select>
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
    description: fetching ? 'Loading…' : `${period ? `In ${period}. ` : ''}${whoseGoals}`,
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
