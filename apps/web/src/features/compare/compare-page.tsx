import { GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView, useSeesPrices } from '@/lib/session';
import { useChoice, useParam } from '@/lib/url';
import { Card, EmptyState, Loading, Notice, PageHeader, PrintButton, QueryView, Segmented, Stack } from '@/ui';
import { PlanLabel } from '../plan/plan-badges';
import { countsPeople, PlanFigures } from '../plan/plan-data';
import { hasCampaigns } from '../plan/score';
import type { Compared } from './align';
import { BySegment } from './by-segment';
import { CampaignGoal, CampaignsSideBySide } from './campaigns-side-by-side';
import { HeadlineDifferences } from './headline-differences';
import { InputDifferences } from './input-differences';
import { MovedLines } from './moved-lines';
import { OverTime } from './over-time';
import { AddPlan, ChosenPlans } from './plan-chooser';
import { letterOf } from './plan-letter';
import { SideBySide } from './side-by-side';

const ComparedPlan = graphql(
  `
    fragment ComparedPlan on Plan {
      ...PlanLabel
      ...PlanFigures
      revision
      pins {
        insertions
      }
      firm {
        id
      }
    }
  `,
  [PlanLabel, PlanFigures],
);

const ComparePlans = graphql(
  `
    query ComparePlans($ids: [ID!]!, $firstId: ID!) {
      comparePlans(planIds: $ids) {
        plans {
          ...ComparedPlan
          againstFirst: totals(goalsOf: $firstId) {
            attainment
            campaigns {
              ...CampaignGoal
            }
          }
        }
      }
    }
  `,
  [ComparedPlan, CampaignGoal],
);

const LonePlan = graphql(
  `
    query LonePlan($id: ID!) {
      plan(id: $id) {
        ...PlanLabel
      }
    }
  `,
  [PlanLabel],
);

const PLACES = ['medium', 'segment', 'period'] as const;

type Plans = ResultOf<typeof ComparePlans>['comparePlans']['plans'];

function Part({
  plans,
  dimension,
  measure,
}: {
  plans: Plans;
  dimension: Compared;
  measure: 'spend' | 'reach';
}): ReactNode {
  if (dimension === 'segment') return <BySegment plans={plans} measure={measure} />;
  return <SideBySide plans={plans.map(({ totals }) => totals)} dimension={dimension} measure={measure} />;
}

/** Campaigns count different things, so their plans' total reach is left out. */
function ByCampaign({ plans }: { plans: Plans }): ReactNode {
  const prices = useSeesPrices();
  const columns = plans.length > 2 ? 1 : 2;
  return (
    <>
      <CampaignsSideBySide
        title="Results by campaign"
        description="Each in its own unit, with the difference from A. The goals are A's."
        goals={plans[0].againstFirst.campaigns}
        cases={plans.map(({ campaigns }, position) => ({ label: letterOf(position), campaigns }))}
      />
      <OverTime plans={plans} measures={['spend']} />
      <Stack columns={columns}>
        <Part plans={plans} dimension="product" measure="spend" />
        <Part plans={plans} dimension="medium" measure="spend" />
        {prices && <Part plans={plans} dimension="segment" measure="spend" />}
      </Stack>
    </>
  );
}

function ByReach({ plans }: { plans: Plans }): ReactNode {
  const prices = useSeesPrices();
  const places = PLACES.filter((one) => prices || one !== 'segment');
  const [place, setPlace] = useChoice('split', places);
  const pair = (dimension: Compared): ReactNode => (
    <Stack columns={plans.length > 2 ? 1 : 2}>
      <Part plans={plans} dimension={dimension} measure="reach" />
      <Part plans={plans} dimension={dimension} measure="spend" />
    </Stack>
  );
  return (
    <>
      <CampaignsSideBySide
        title="Results by campaign"
        cases={plans.map(({ campaigns }, position) => ({ label: letterOf(position), campaigns }))}
      />
      {pair('product')}
      <div className="print:hidden">
        <Segmented
          label="Compare by"
          value={place}
          onChange={setPlace}
          options={places.map((value) => ({ value, label: `By ${value}` }))}
        />
      </div>
      {places.map((dimension) => (
        <div key={dimension} className={dimension === place ? undefined : 'not-print:hidden'}>
          {dimension === 'period' ? <OverTime plans={plans} measures={['reach', 'spend']} /> : pair(dimension)}
        </div>
      ))}
    </>
  );
}

function Comparison({ plans }: { plans: Plans }): ReactNode {
  const prices = useSeesPrices();
  if (!useFirmOnView(plans[0].firm.id)) return <Loading />;
  const withReach = !plans.every(hasCampaigns);
  return (
    <Stack>
      <ChosenPlans plans={plans} />
      {withReach && new Set(plans.map(countsPeople)).size > 1 && (
        <Notice tone="warn">
          Some of these plans count people and others count exposures, so their reach cannot be compared.
        </Notice>
      )}
      <HeadlineDifferences plans={plans} withReach={withReach} />
      {withReach ? <ByReach plans={plans} /> : <ByCampaign plans={plans} />}
      {prices && <MovedLines ids={plans.map(({ id }) => id)} withReach={withReach} />}
      <InputDifferences plans={plans} />
    </Stack>
  );
}

function Several({ ids }: { ids: string[] }): ReactNode {
  const query = useLiveQuery({ query: ComparePlans, variables: { ids, firstId: ids[0] } });
  return <QueryView query={query}>{({ comparePlans }) => <Comparison plans={comparePlans.plans} />}</QueryView>;
}

function One({ id }: { id: string }): ReactNode {
  const query = useLiveQuery({ query: LonePlan, variables: { id } });
  return <QueryView query={query}>{({ plan }) => <ChosenPlans plans={[plan]} />}</QueryView>;
}

export function ComparePage(): ReactNode {
  const ids = [...new Set(useParam('plans')?.split(',').filter(Boolean))];
  if (ids.length > 1) {
    return (
      <>
        <PageHeader
          title="Compare plans"
          actions={
            <>
              <AddPlan ids={ids} />
              <PrintButton />
            </>
          }
        />
        <Several key={ids.join()} ids={ids} />
      </>
    );
  }
  return (
    <>
      <PageHeader title="Compare plans" />
      <Stack>
        {ids.map((id) => (
          <One key={id} id={id} />
        ))}
        <Card>
          <EmptyState
            icon={GitCompareArrows}
            title={ids.length === 0 ? 'Choose two to four plans' : 'Choose a plan to compare it with'}
            action={<AddPlan ids={ids} />}
          >
            Differences are measured from the first, so start with the plan of record if there is one.
          </EmptyState>
        </Card>
      </Stack>
    </>
  );
}
