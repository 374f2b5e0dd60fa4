import { useEffect, useState, type ReactNode } from 'react';
import { useMay } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Card, Notice } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { SolveStatus } from '../scenarios/solve';
import { SolveButton } from '../scenarios/solve-button';
import { useCheck } from '../tables/hooks';
import type { ReplanScenario } from './replan-data';

const list = new Intl.ListFormat('en-GB');

/** "Q1 and Q2", or "W01 to W13". */
const span = (periods: string[]): string =>
  periods.length > 3 ? `${periods[0]} to ${periods.at(-1)}` : list.format(periods);

export function SolveRemaining({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const may = useMay();
  const maySolve = may('SOLVE') && !scenario.archivedAt;
  const check = useCheck(scenario.id);
  const [awaited, setAwaited] = useState<string>();
  const { latestJob, periods } = scenario;
  const [closed, open] = [true, false].map((state) =>
    periods.filter((period) => period.closed === state).map(({ period }) => period),
  );
  const warnings = check?.warnings.filter(({ table }) => table === 'actuals') ?? [];
  const solved = latestJob?.id === awaited ? latestJob?.plan?.id : undefined;

  useEffect(() => {
    if (!solved) return;
    setParams({ view: 'outcome', plan: solved }, 'push');
    window.scrollTo(0, 0);
  }, [solved]);

  function description(): string {
    if (closed.length === 0) return 'Close a period first.';
    if (open.length === 0) return 'Every period is closed, so solving only totals the actuals.';
    return `${span(open)} will be planned again, after the actuals of ${span(closed)}.`;
  }

  return (
    <Card title="4. Solve the remaining periods" description={description()}>
      <div className="space-y-4">
        {!!check?.problems.length && <ProblemList problems={check.problems} scenarioId={scenario.id} />}
        {warnings.length > 0 && <ProblemList kind="warning" problems={warnings} scenarioId={scenario.id} />}
        {latestJob && <SolveStatus jobId={latestJob.id} scenario={scenario} awaited={false} />}
        {maySolve ? (
          <SolveButton
            variant="primary"
            scenario={scenario}
            planName={`Re-plan after ${closed.at(-1)}`}
            disabled={closed.length === 0}
            onStarted={setAwaited}
          >
            Solve the remaining periods
          </SolveButton>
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
