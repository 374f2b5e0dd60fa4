import { Play } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useMay } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Button, Card, Notice } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { isUnderWay, SolveStatus } from '../scenarios/solve';
import { useCheck } from '../tables/hooks';
import { finishSaving } from '../tables/open-table';
import type { ReplanScenario, ScenarioPeriod } from './replan-data';

const SolveAgain = graphql(`
  mutation SolveAgain($id: ID!, $name: String) {
    solveScenario(scenarioId: $id, name: $name) {
      id
    }
  }
`);

const list = new Intl.ListFormat('en-GB');

export function SolveRemaining({
  scenario,
  periods,
}: {
  scenario: ReplanScenario;
  periods: ScenarioPeriod[];
}): ReactNode {
  const may = useMay();
  const check = useCheck(scenario.id);
  const [solve, { fetching }] = useAction(SolveAgain);
  const [awaited, setAwaited] = useState<string>();
  const { latestJob } = scenario;
  const [closed, open] = [true, false].map((state) =>
    periods.filter((period) => period.closed === state).map(({ name }) => name),
  );
  const warnings = check?.warnings.filter(({ table }) => table === 'actuals') ?? [];
  const done = latestJob?.id === awaited && latestJob?.state === 'SUCCEEDED';

  useEffect(() => {
    if (!done) return;
    setParams({ view: 'outcome' }, 'push');
    window.scrollTo(0, 0);
  }, [done]);

  async function start(): Promise<void> {
    if (!(await finishSaving(scenario.id))) return;
    const started = await solve({ id: scenario.id, name: `Re-plan after ${closed.at(-1)}` });
    setAwaited(started?.solveScenario.id);
  }

  function description(): string {
    if (closed.length === 0) return 'Close a period first.';
    if (open.length === 0) return 'Every period is closed, so solving only totals the actuals.';
    return `${list.format(open)} will be planned again, after the actuals of ${list.format(closed)}.`;
  }

  return (
    <Card title="4. Solve the remaining periods" description={description()}>
      <div className="space-y-4">
        {!!check?.problems.length && <ProblemList problems={check.problems} scenarioId={scenario.id} />}
        {warnings.length > 0 && <ProblemList kind="warning" problems={warnings} scenarioId={scenario.id} />}
        {latestJob && <SolveStatus jobId={latestJob.id} scenario={scenario} awaited={false} />}
        {may('SOLVE') && !scenario.archivedAt ? (
          <Button
            variant="primary"
            icon={Play}
            disabled={closed.length === 0}
            busy={fetching || isUnderWay(latestJob)}
            onClick={() => void start()}
          >
            Solve the remaining periods
          </Button>
        ) : (
          <Notice tone="neutral">
            {scenario.archivedAt ? 'The scenario is archived.' : 'A planner can solve it.'}
          </Notice>
        )}
        <p className="text-[0.8125rem] text-muted">
          The result is a new plan. It replaces the plan of record only once it is submitted and approved.
        </p>
      </div>
    </Card>
  );
}
