import { Play } from 'lucide-react';
import { useEffect, useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Button, Card, Checkbox, Notice } from '@/ui';
import { ProblemList } from '../problems/problem-list';
import { isUnderWay, SolveStatus } from '../scenarios/solve';
import { useCheck } from '../tables/hooks';
import { finishSaving } from '../tables/open-table';
import { buyOf } from '../variation/saved-plan';
import type { ReplanScenario } from './replan-data';

const SolveAgain = graphql(`
  mutation SolveAgain($id: ID!, $name: String, $pins: [BuyInput!]) {
    solveScenario(scenarioId: $id, name: $name, pins: $pins) {
      id
    }
  }
`);

const list = new Intl.ListFormat('en-GB');

export function SolveRemaining({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const format = useFormat();
  const may = useMay();
  const maySolve = may('SOLVE') && !scenario.archivedAt;
  const check = useCheck(scenario.id);
  const [solve, { fetching }] = useAction(SolveAgain);
  const [awaited, setAwaited] = useState<string>();
  const [keepPins, setKeepPins] = useState(true);
  const { latestJob, periods, cycle } = scenario;
  const [closed, open] = [true, false].map((state) =>
    periods.filter((period) => period.closed === state).map(({ period }) => period),
  );
  const pins = (cycle.planOfRecord?.pins ?? []).filter(({ period }) => open.includes(period)).map(buyOf);
  const warnings = check?.warnings.filter(({ table }) => table === 'actuals') ?? [];
  const solved = latestJob?.id === awaited ? latestJob?.plan?.id : undefined;

  useEffect(() => {
    if (!solved) return;
    setParams({ view: 'outcome', plan: solved }, 'push');
    window.scrollTo(0, 0);
  }, [solved]);

  async function start(): Promise<void> {
    if (!(await finishSaving(scenario.id))) return;
    const started = await solve({
      id: scenario.id,
      name: `Re-plan after ${closed.at(-1)}`,
      pins: keepPins ? pins : [],
    });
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
        {maySolve && pins.length > 0 && (
          <Checkbox
            label={`Keep the ${format.count(pins.length, 'pinned line')} of the plan of record`}
            checked={keepPins}
            onChange={(event) => setKeepPins(event.target.checked)}
          />
        )}
        {maySolve ? (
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
