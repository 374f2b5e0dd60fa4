import type { ReactNode } from 'react';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Badge, Card, Link, Table } from '@/ui';
import { PlanLabel } from '../plan/plan-badges';
import { attainmentOf, hasCampaigns, PlanScore, whoseGoals } from '../plan/score';
import { planColumns, PlanLink } from './plan-columns';
import { usePlanPicks } from './plan-picks';
import { ScenarioBadges } from './scenario-badges';
import { ScenarioMenu } from './scenario-menu';
import { isUnderWay } from './solve';
import { Solvable, SolveButton } from './solve-button';

export const ScenarioRow = graphql(
  `
    fragment ScenarioRow on Scenario {
      id
      name
      description
      lockedAt
      ...Solvable
      canManage
      owner {
        id
        name
      }
      latestPlan {
        ...PlanLabel
        ...PlanScore
      }
    }
  `,
  [PlanLabel, PlanScore, Solvable],
);

type Scenario = FragmentOf<typeof ScenarioRow>;

interface ScenarioTableProps {
  title: string;
  description?: string;
  scenarios: Scenario[];
  /** Offers to solve, copy and archive. */
  withActions?: boolean;
}

function NameCell({ scenario }: { scenario: Scenario }): ReactNode {
  const format = useFormat();
  const plan = scenario.latestPlan;
  return (
    <div className="max-w-2xl min-w-32 wrap-anywhere">
      <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
        <Link className="font-semibold hover:text-brand hover:underline" href={href('/scenario', { id: scenario.id })}>
          {scenario.name}
        </Link>
        <ScenarioBadges scenario={scenario} />
      </div>
      <p title={scenario.description} className="mt-0.5 line-clamp-4 text-xs text-muted max-md:hidden">
        {scenario.description}
      </p>
      {plan && (
        <p className="text-xs text-muted md:hidden">
          {format.compactMoney(plan.totalSpend)}
          {!hasCampaigns(plan) && ` for ${format.compact(plan.totalReach)} reach`}
          {attainmentOf(plan) !== null && ` · ${format.percent(attainmentOf(plan))} of ${whoseGoals(plan)}`}
        </p>
      )}
    </div>
  );
}

function planCell({ latestJob, latestPlan }: Scenario): ReactNode {
  if (isUnderWay(latestJob)) return <Badge tone="info">Solving</Badge>;
  return latestPlan ? <PlanLink plan={latestPlan} /> : <span className="whitespace-nowrap text-muted">Not solved</span>;
}

export function ScenarioTable({ title, description, scenarios, withActions = false }: ScenarioTableProps): ReactNode {
  const picks = usePlanPicks((scenario: Scenario) => scenario.latestPlan);
  const figures = planColumns(scenarios, ({ latestPlan }) => latestPlan, useFormat());

  return (
    <Card
      flush
      title={title}
      description={description}
      actions={scenarios.filter(({ latestPlan }) => latestPlan).length > 1 && picks.button}
    >
      <Table
        label={title}
        rows={scenarios}
        rowKey={({ id }) => id}
        columns={[
          picks.column,
          { header: 'Scenario', cell: (scenario) => <NameCell scenario={scenario} /> },
          { header: 'Latest plan', cell: planCell },
          ...figures,
          withActions && {
            header: 'Actions',
            hideHeader: true,
            secondary: true,
            cell: (scenario) => (
              <div className="flex justify-end gap-1">
                <SolveButton scenario={scenario} size="sm" />
                <ScenarioMenu scenario={scenario} size="sm" variant="ghost" />
              </div>
            ),
          },
        ]}
      />
    </Card>
  );
}
