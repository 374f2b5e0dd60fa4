import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { ButtonLink, Link, Notice, QueryView, Stack, Stat, Stats } from '@/ui';
import { AttainmentChart, AttainmentStat, PlanAttainment } from './attainment';
import { Breakdowns } from './breakdowns';
import { Explanations } from './explanations';
import { ratio, sum } from './figures';
import { LargestLines } from './lines';
import { NetReach } from './net-reach';
import { PlanCautions } from './plan-cautions';
import { reachLabel } from './plan-data';
import { PotFigures, Pots } from './pots';

const PlanSummary = graphql(
  `
    query PlanSummary($id: ID!) {
      plan(id: $id) {
        ...PlanAttainment
        settings
        totalBudget
        totalSpend
        totalReach
        costPerThousand
        closedPeriodCount
        ...PotFigures
        deals {
          credit
        }
      }
    }
  `,
  [PlanAttainment, PotFigures],
);

interface SummarisedPlan {
  id: string;
  stale: boolean;
  scenario: { id: string; description: string };
}

/** The headline figures, the goals and the explanations. */
export function Headlines({ plan: { id, scenario } }: { plan: SummarisedPlan }): ReactNode {
  const format = useFormat();
  const query = useLiveQuery({ query: PlanSummary, variables: { id } });

  return (
    <QueryView query={query}>
      {({ plan }) => {
        const { totalSpend: spend, totalReach: reach, totalBudget: budget, closedPeriodCount: closed } = plan;
        const credits = sum(plan.deals, ({ credit }) => credit);
        return (
          <Stack>
            {scenario.description && (
              <p className="max-w-5xl break-words whitespace-pre-line text-soft">{scenario.description}</p>
            )}
            <PlanCautions planId={id} />
            <Stats>
              <Stat
                label="Spend"
                value={format.compactMoney(spend)}
                exact={format.money(spend)}
                note={`${format.percent(ratio(spend, budget))} of a budget of ${format.compactMoney(budget)}${credits > 0 ? `, after ${format.compactMoney(credits)} of deal credits` : ''}`}
              />
              <Stat
                label={reachLabel(plan)}
                value={format.compact(reach)}
                exact={format.number(reach)}
                note={
                  <>
                    Over {format.count(plan.periods.length, 'period')}
                    {closed > 0 && `, ${closed} closed`}
                    {closed > 0 && (
                      <Link
                        className="link block print:hidden"
                        href={href('/scenario/replan', { id: scenario.id, view: 'outcome', plan: id })}
                      >
                        Against the approved plan
                      </Link>
                    )}
                  </>
                }
              />
              <Stat
                label="Cost per 1,000"
                value={format.price(plan.costPerThousand)}
                note="Spend for each 1,000 of reach"
              />
              <AttainmentStat plan={plan} />
            </Stats>
            <Stack columns={plan.campaigns.length > 0 ? 1 : '3:2'}>
              <AttainmentChart plan={plan} />
              <Stack columns={plan.pots.length > 0 ? 2 : 'fill'}>
                {plan.pots.length > 0 && <Pots plan={plan} />}
                <Explanations planId={id} />
              </Stack>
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
