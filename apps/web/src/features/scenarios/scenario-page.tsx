import { TABLES, type TableName } from '@reachplan/model/tables';
import { ChartColumn } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { href, useParam } from '@/lib/url';
import { ButtonLink, Card, EmptyState, Link, Notice, Pager, QueryView, Stack, Table } from '@/ui';
import { PlanLabel, type LabelledPlan } from '../plan/plan-badges';
import { PlanScore } from '../plan/score';
import { ProblemList, ProblemPlace } from '../problems/problem-list';
import { ScenarioComments } from '../review/comments';
import { planColumns, PlanLink } from './plan-columns';
import { usePlanPicks } from './plan-picks';
import { ScenarioFrame, type FramedScenario } from './scenario-frame';
import { SetUpNotices } from './set-up-notices';
import { gaveNoPlan, SolveStatus, useJob } from './solve';

const PAGE_SIZE = 10;

const ScenarioPlans = graphql(
  `
    query ScenarioPlans($id: ID!, $first: Int!, $offset: Int!) {
      scenario(id: $id) {
        id
        planCount
        plans(first: $first, offset: $offset) {
          ...PlanLabel
          ...PlanScore
        }
      }
    }
  `,
  [PlanLabel, PlanScore],
);

const ScenarioReadiness = graphql(
  `
    query ScenarioReadiness($id: ID!) {
      scenario(id: $id) {
        id
        tables {
          table
          rowCount
        }
        check {
          decisions
          problemCount
          problems {
            ...ProblemPlace
          }
          warnings {
            ...ProblemPlace
          }
        }
      }
    }
  `,
  [ProblemPlace],
);

function Plans({ id }: { id: string }): ReactNode {
  const format = useFormat();
  const [offset, setOffset] = useState(0);
  const query = useLiveQuery({ query: ScenarioPlans, variables: { id, first: PAGE_SIZE, offset } });
  const picks = usePlanPicks((plan: LabelledPlan) => plan);

  return (
    <QueryView query={query}>
      {({ scenario: { plans, planCount } }) => (
        <Card flush title="Plans" actions={planCount > 1 && picks.button}>
          <Table
            label="Plans"
            rows={plans}
            rowKey={(plan) => plan.id}
            empty={
              <EmptyState icon={ChartColumn} title="No plan yet">
                Each solve of this scenario is kept here.
              </EmptyState>
            }
            columns={[
              planCount > 1 && picks.column,
              { header: 'Plan', cell: (plan) => <PlanLink plan={plan} /> },
              { header: 'Solved', cell: (plan) => format.dateTime(plan.createdAt) },
              ...planColumns(plans, (plan) => plan, format),
            ]}
          />
          <Pager offset={offset} pageSize={PAGE_SIZE} total={planCount} onChange={setOffset} />
        </Card>
      )}
    </QueryView>
  );
}

interface ReadinessProps {
  scenario: FramedScenario;
  jobId: string | undefined;
}

function InOrder({ scenario, jobId, decisions }: ReadinessProps & { decisions: number }): ReactNode {
  const format = useFormat();
  const job = useJob(jobId);
  const failed = gaveNoPlan(job, scenario);
  const ready = !failed && !scenario.archivedAt && (!jobId || !!job);
  return (
    <Notice tone={ready ? 'good' : 'neutral'} title={ready && 'Ready to solve'}>
      The tables are in order, and give {format.count(decisions, 'choice')} of product and placement.
      {failed && ' But the last solve gave no plan, for the reason above.'}
    </Notice>
  );
}

function Readiness({ scenario, jobId }: ReadinessProps): ReactNode {
  const { id } = scenario;
  const prices = useSeesPrices();

  const format = useFormat();
  const query = useLiveQuery({ query: ScenarioReadiness, variables: { id } });

  return (
    <QueryView query={query}>
      {({ scenario: { check, tables } }) => (
        <Stack columns={2}>
          <Card title={check.problemCount > 0 ? format.count(check.problemCount, 'open problem') : 'Checks'}>
            <div className="space-y-4">
              {check.problemCount > 0 ? (
                <ProblemList problems={check.problems} scenarioId={id} />
              ) : (
                <InOrder key={jobId} scenario={scenario} jobId={jobId} decisions={check.decisions} />
              )}
              {check.warnings.length > 0 && <ProblemList kind="warning" problems={check.warnings} scenarioId={id} />}
            </div>
          </Card>
          <Card
            title="Inputs"
            actions={
              <ButtonLink size="sm" href={href('/scenario/tables', { id })}>
                Open the tables
              </ButtonLink>
            }
          >
            <ul className="gap-x-10 sm:columns-2">
              {tables.map(({ table, rowCount }) => {
                const { name, label, required, confidential } = TABLES[table.toLowerCase() as TableName];
                return (
                  (rowCount > 0 || required) &&
                  (prices || !confidential) && (
                    <li key={name} className="flex justify-between gap-4 py-1">
                      <Link
                        className="hover:text-brand hover:underline"
                        href={href('/scenario/tables', { id, table: name })}
                      >
                        {label}
                      </Link>
                      <span className="whitespace-nowrap text-muted tabular-nums">{format.count(rowCount, 'row')}</span>
                    </li>
                  )
                );
              })}
            </ul>
          </Card>
        </Stack>
      )}
    </QueryView>
  );
}

function Summary({ scenario }: { scenario: FramedScenario }): ReactNode {
  const { id, description, parent, latestJob } = scenario;
  const awaitedJobId = useParam('job');
  const jobId = awaitedJobId ?? latestJob?.id;

  return (
    <Stack>
      {(description || parent) && (
        <p className="max-w-5xl break-words whitespace-pre-line text-soft">
          {description}{' '}
          {parent && (
            <>
              Copied from{' '}
              <Link className="link" href={href('/scenario', { id: parent.id })}>
                {parent.name}
              </Link>
              .
            </>
          )}
        </p>
      )}
      {jobId && <SolveStatus key={jobId} jobId={jobId} scenario={scenario} awaited={!!awaitedJobId} />}
      <SetUpNotices scenario={scenario} />
      <Plans id={id} />
      <Readiness scenario={scenario} jobId={jobId} />
      <ScenarioComments scenarioId={id} />
    </Stack>
  );
}

export function ScenarioPage(): ReactNode {
  return <ScenarioFrame>{(scenario) => <Summary scenario={scenario} />}</ScenarioFrame>;
}
