import { Play } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { graphql, useAction, type FragmentOf } from '@/lib/graphql';
import { useMay } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, type ButtonLook } from '@/ui';
import { finishSaving } from '../tables/open-table';
import { ReplanDialog, type StartedJob } from './replan-dialog';
import { isUnderWay } from './solve';

export const Solvable = graphql(`
  fragment Solvable on Scenario {
    id
    archivedAt
    latestJob {
      id
      state
    }
    cycle {
      id
      planOfRecord {
        id
      }
    }
  }
`);

const SolveScenario = graphql(`
  mutation SolveScenario($id: ID!, $name: String) {
    solveScenario(scenarioId: $id, name: $name) {
      id
      scenario {
        id
      }
    }
  }
`);

interface SolveButtonProps extends ButtonLook {
  scenario: FragmentOf<typeof Solvable>;
  planName?: string;
  disabled?: boolean;
  /** Watches a solve of this scenario where the button is, in place of going to its Summary. */
  onStarted?: (jobId: string) => void;
  /** What comes before the solve, which a false answer stops. By default, the tables finish saving. */
  prepare?: () => Promise<boolean>;
  children?: ReactNode;
}

/** Starts a solve and goes to watch it. Once a plan of the cycle is approved, the solve is a re-plan. */
export function SolveButton({
  scenario,
  planName,
  onStarted,
  prepare = () => finishSaving(scenario.id),
  children = 'Solve',
  ...look
}: SolveButtonProps): ReactNode {
  const may = useMay();
  const router = useRouter();
  const [asking, setAsking] = useState(false);
  const [solve, { fetching }] = useAction(SolveScenario);
  if (!may('SOLVE') || scenario.archivedAt) return null;

  function watch(job: StartedJob): void {
    if (onStarted && job.scenario.id === scenario.id) onStarted(job.id);
    else router.push(href('/scenario', { id: job.scenario.id, job: job.id }));
  }

  async function start(): Promise<void> {
    if (!(await prepare())) return;
    if (scenario.cycle.planOfRecord) return setAsking(true);
    const started = await solve({ id: scenario.id, name: planName });
    if (started) watch(started.solveScenario);
  }

  return (
    <>
      <Button icon={Play} busy={fetching || isUnderWay(scenario.latestJob)} onClick={() => void start()} {...look}>
        {children}
      </Button>
      {asking && (
        <ReplanDialog scenarioId={scenario.id} planName={planName} onStarted={watch} onClose={() => setAsking(false)} />
      )}
    </>
  );
}
