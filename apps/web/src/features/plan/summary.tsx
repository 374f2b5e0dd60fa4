import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSeesPrices } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Link, Notice, QueryView, Stack, Stats } from '@/ui';
import { AttainmentChart, PlanAttainment } from './attainment';
import { Breakdowns } from './breakdowns';
import { Explanations } from './explanations';
import { HeadlineFigures, HeadlineStats } from './headline-stats';
import { LargestLines } from './lines';
import { NetReach } from './net-reach';
import { OverTime } from './over-time';
import { PlanCautions } from './plan-cautions';
import { PotFigures, Pots } from './pots';

const PlanSummary = graphql(
  `
    query PlanSummary($id: ID!) {
      plan(id: $id) {
        ...PlanAttainment
        ...HeadlineFigures
        ...PotFigures
      }
    }
  `,
  [PlanAttainment, HeadlineFigures, PotFigures],
);

interface SummarisedPlan {
  id: string;
  stale: boolean;
  scenario: { id: string; description: string };
}

/** The headline figures, the goals and the explanations. */
function Headlines({ plan: { id, scenario } }: { plan: SummarisedPlan }): ReactNode {
  const query = useLiveQuery({ query: PlanSummary, variables: { id } });

  return (
    <QueryView query={query}>
      {({ plan }) => (
        <Stack>
          {scenario.description && (
            <p className="max-w-5xl break-words whitespace-pre-line text-soft">{scenario.description}</p>
          )}
          <PlanCautions planId={id} />
          <Stats>
            <HeadlineStats plan={plan} />
          </Stats>
          {plan.closedPeriodCount > 0 && (
            <Link
              className="link block w-fit print:hidden"
              href={href('/scenario/replan', { id: scenario.id, view: 'outcome', plan: id })}
            >
              Against the approved plan
            </Link>
          )}
          <Stack columns={plan.campaigns.length > 0 ? 1 : '3:2'}>
            <AttainmentChart plan={plan} />
            <Stack columns={plan.pots.length > 0 ? 2 : 'fill'}>
              {plan.pots.length > 0 && <Pots plan={plan} />}
              <Explanations planId={id} />
            </Stack>
          </Stack>
        </Stack>
      )}
    </QueryView>
  );
}

export function SummaryView({ plan }: { plan: SummarisedPlan }): ReactNode {
  const prices = useSeesPrices();

  return (
    <Stack>
      {plan.stale && (
        <Notice
          tone="warn"
          action={
            <ButtonLink size="sm" href={href('/scenario', { id: plan.scenario.id })}>
              Open the scenario
            </ButtonLink>
          }
        >
          The scenario has changed since this plan was solved. The plan shows the inputs as they were.
        </Notice>
      )}
      <Headlines plan={plan} />
      <Breakdowns planId={plan.id} dimensions={['medium', prices ? 'segment' : 'product']} />
      <OverTime planId={plan.id} />
      <NetReach planId={plan.id} />
      {prices && <LargestLines planId={plan.id} />}
    </Stack>
  );
}
