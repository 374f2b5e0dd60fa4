import { BadgeCheck } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { Card, EmptyState, PageHeader, QueryView, Select, Stack } from '@/ui';
import { GettingStarted } from '../scenarios/getting-started';
import { ScenarioRow, ScenarioTable } from '../scenarios/scenario-table';
import { CycleRecord, PlanOfRecord } from './plan-of-record';
import { WaitingForReview, WaitingSubmission } from './waiting';

const Overview = graphql(
  `
    query Overview($firmId: ID!) {
      firm(id: $firmId) {
        id
        cycles {
          ...CycleRecord
          name
        }
        pendingSubmissions {
          ...WaitingSubmission
        }
        scenarios {
          ...ScenarioRow
        }
      }
    }
  `,
  [CycleRecord, WaitingSubmission, ScenarioRow],
);

type Firm = ResultOf<typeof Overview>['firm'];

/** The cycle asked for, or else the latest that has got furthest. */
function cycleOnView({ cycles, scenarios }: Firm, askedId: string | null): Firm['cycles'][number] | undefined {
  return (
    cycles.find(({ id }) => id === askedId) ??
    cycles.findLast(({ spendToDate }) => spendToDate) ??
    cycles.findLast(({ id }) => scenarios.some(({ cycle }) => cycle.id === id))
  );
}

function CycleOverview({ firm, cycle }: { firm: Firm; cycle: Firm['cycles'][number] }): ReactNode {
  const scenarios = firm.scenarios.filter((scenario) => scenario.cycle.id === cycle.id);
  const waiting = <WaitingForReview submissions={firm.pendingSubmissions} />;
  const waitsForUser = firm.pendingSubmissions.some(({ canDecide }) => canDecide);

  return (
    <Stack>
      {!firm.scenarios.some(({ latestPlan }) => latestPlan) && <GettingStarted />}
      {waitsForUser && waiting}
      {cycle.planOfRecord && cycle.spendToDate ? (
        <PlanOfRecord
          cycleId={cycle.id}
          plan={cycle.planOfRecord}
          spend={cycle.spendToDate}
          approval={cycle.approvals[0]}
        />
      ) : (
        <Card>
          <EmptyState icon={BadgeCheck} title={`${cycle.name} has no plan of record yet`}>
            Solve a scenario and submit its plan. Once it is approved, its budget, spend and goals are followed here.
          </EmptyState>
        </Card>
      )}
      {!waitsForUser && waiting}
      {scenarios.length > 0 && (
        <ScenarioTable
          key={cycle.id}
          title="The options"
          description={`The latest plan of each scenario in ${cycle.name}`}
          scenarios={scenarios}
        />
      )}
    </Stack>
  );
}

export function OverviewPage(): ReactNode {
  const { id: firmId, name, cycles } = useSession().firm;
  const askedId = useParam('cycle');
  const query = useLiveQuery({ query: Overview, variables: { firmId } });
  const [{ data }] = query;
  const cycle = data && cycleOnView(data.firm, askedId);

  return (
    <>
      <PageHeader
        title="Overview"
        description={[name, cycle?.name].filter(Boolean).join(' · ')}
        actions={
          cycle &&
          cycles.length > 1 && (
            <Select
              hideLabel
              label="Planning cycle"
              value={cycle.id}
              onChange={(event) => setParams({ cycle: event.target.value, period: null })}
            >
              {cycles.map(({ id, name }) => (
                <option key={id} value={id}>
                  {name}
                </option>
              ))}
            </Select>
          )
        }
      />
      <QueryView query={query}>
        {({ firm }) => (cycle ? <CycleOverview firm={firm} cycle={cycle} /> : <GettingStarted />)}
      </QueryView>
    </>
  );
}
