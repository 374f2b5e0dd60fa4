import { GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFirmOnView } from '@/lib/session';
import { useChoice, useParam } from '@/lib/url';
import { Card, EmptyState, Loading, Notice, PageHeader, PrintButton, QueryView, Segmented, Stack } from '@/ui';
import { PlanLabel } from '../plan/plan-badges';
import { countsPeople, PlanFigures } from '../plan/plan-data';
import type { Compared } from './align';
import { CampaignsSideBySide } from './campaigns-side-by-side';
import { HeadlineDifferences } from './headline-differences';
import { InputDifferences } from './input-differences';
import { MovedLines } from './moved-lines';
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
          }
        }
      }
    }
  `,
  [ComparedPlan],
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

function Comparison({ plans }: { plans: ResultOf<typeof ComparePlans>['comparePlans']['plans'] }): ReactNode {
  const [place, setPlace] = useChoice('by', PLACES);
  if (!useFirmOnView(plans[0].firm.id)) return <Loading />;
  const pair = (dimension: Compared): ReactNode => (
    <Stack columns={plans.length > 2 ? 1 : 2}>
      <SideBySide plans={plans} dimension={dimension} measure="reach" />
      <SideBySide plans={plans} dimension={dimension} measure="spend" />
    </Stack>
  );

  return (
    <Stack>
      <ChosenPlans plans={plans} />
      {new Set(plans.map(countsPeople)).size > 1 && (
        <Notice tone="warn">
          Some of these plans count people and others count exposures, so their reach cannot be compared.
        </Notice>
      )}
      <HeadlineDifferences plans={plans} />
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
          options={PLACES.map((value) => ({ value, label: `By ${value}` }))}
        />
      </div>
      {PLACES.map((dimension) => (
        <div key={dimension} className={dimension === place ? undefined : 'not-print:hidden'}>
          {pair(dimension)}
        </div>
      ))}
      <MovedLines ids={plans.map(({ id }) => id)} />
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
