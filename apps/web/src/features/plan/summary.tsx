import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Link, Notice, QueryView, Stack, Stat, Stats } from '@/ui';
import { approvedBaseline } from './approved-baseline';
import { AttainmentChart, AttainmentStat } from './attainment';
import { Breakdowns } from './breakdowns';
import { Explanations } from './explanations';
import { costPerThousand, ratio } from './figures';
import { LargestLines } from './lines';
import { NetReach } from './net-reach';
import { CycleApprovals, PlanFigures, reachLabel } from './plan-data';

const PlanSummary = graphql(
  `
    query PlanSummary($id: ID!) {
      plan(id: $id) {
        ...PlanFigures
        scenario {
          id
          cycle {
            ...CycleApprovals
          }
        }
      }
    }
  `,
  [PlanFigures, CycleApprovals],
);

interface SummarisedPlan {
  id: string;
  stale: boolean;
  scenario: { id: string; description: string; latestPlan: { id: string } | null };
}

/** The headline figures, the goals and the explanations. */
export function Headlines({ plan: { id, scenario } }: { plan: SummarisedPlan }): ReactNode {
  const format = useFormat();
  const query = useLiveQuery({ query: PlanSummary, variables: { id } });

  return (
    <QueryView query={query}>
      {({ plan }) => {
        const { totalSpend: spend, totalReach: reach, totalBudget: budget } = plan;
        const approved = approvedBaseline(plan, plan.scenario.cycle);
        const closed = plan.periods.filter((period) => period.closed).length;
        return (
          <Stack>
            {scenario.description && (
              <p className="max-w-5xl break-words whitespace-pre-line text-soft">{scenario.description}</p>
            )}
            <Stats>
              <Stat
                label="Spend"
                value={format.compactMoney(spend)}
                exact={format.money(spend)}
                note={`${format.percent(ratio(spend, budget))} of a budget of ${format.compactMoney(budget)}`}
              />
              <Stat
                label={reachLabel(plan)}
                value={format.compact(reach)}
                exact={format.number(reach)}
                note={
                  <>
                    Over {format.count(plan.periods.length, 'period')}
                    {closed > 0 && `, ${closed} closed`}
                    {closed > 0 && scenario.latestPlan?.id === id && (
                      <Link
                        className="link block print:hidden"
                        href={href('/scenario/replan', { id: scenario.id, view: 'outcome' })}
                      >
                        Plan against actual
                      </Link>
                    )}
                  </>
                }
              />
              <Stat
                label="Cost per 1,000"
                value={format.price(costPerThousand({ spend, reach }))}
                note="Spend for each 1,000 of reach"
              />
              <AttainmentStat plan={plan} approved={approved} />
            </Stats>
            <Stack columns="3:2">
              <AttainmentChart plan={plan} approved={approved} />
              <Explanations planId={id} />
            </Stack>
          </Stack>
        );
      }}
    </QueryView>
  );
}

export function SummaryView({ plan }: { plan: SummarisedPlan }): ReactNode {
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
      <Breakdowns planId={plan.id} dimensions={['medium', 'segment']} />
      <NetReach planId={plan.id} />
      <LargestLines planId={plan.id} />
    </Stack>
  );
}
