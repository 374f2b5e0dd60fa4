import { ClipboardCopy, Upload } from 'lucide-react';
import { useMemo, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { toast } from '@/lib/toast';
import { href, setParams, useParam } from '@/lib/url';
import { Button, ButtonLink, Card, EmptyState, Select } from '@/ui';
import { TableGrid } from '../tables/table-grid';
import { mayEdit, type ReplanScenario } from './replan-data';

const CopyPlanToActuals = graphql(`
  mutation CopyPlanToActuals($planId: ID!, $scenarioId: ID!, $period: String!) {
    copyPlanToActuals(planId: $planId, scenarioId: $scenarioId, period: $period) {
      id
      rowCount
    }
  }
`);

const TITLE = '2. Enter what was really bought';

function StartFromPlan({ scenario, period }: { scenario: ReplanScenario; period: string }): ReactNode {
  const format = useFormat();
  const [copy, { fetching }] = useAction(CopyPlanToActuals);
  const approved = scenario.cycle.approvals.map(({ plan }) => plan);
  // In a plan that has the period closed, its lines are actuals already.
  const source = [...approved, scenario.latestPlan].find((plan) =>
    plan?.periods.some((own) => own.period === period && !own.closed),
  );
  if (!source) return null;
  const position = approved.findIndex(({ id }) => id === source.id);

  async function start(planId: string): Promise<void> {
    const copied = await copy({ planId, scenarioId: scenario.id, period });
    if (!copied) return;
    const added = copied.copyPlanToActuals.rowCount - scenario.rowCount;
    toast.success(
      added > 0
        ? `Added ${format.count(added, 'line')}. Now correct those that ran differently.`
        : 'Every planned line is entered already. Nothing was changed.',
    );
  }

  return (
    <Button size="sm" icon={ClipboardCopy} busy={fetching} onClick={() => void start(source.id)}>
      Start from the {position === 0 ? 'plan of record' : position > 0 ? 'replaced plan' : 'latest plan'}
    </Button>
  );
}

export function Actuals({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const asked = useParam('actuals');
  const closed = scenario.periods.filter((period) => period.closed).map(({ period }) => period);
  const period = closed.find((name) => name === asked) ?? closed.at(-1);
  const fixed = useMemo(() => ({ period }), [period]);
  if (!period) {
    return (
      <Card title={TITLE}>
        <EmptyState title="No period is closed yet">Close one, and its actuals can be entered here.</EmptyState>
      </Card>
    );
  }

  return (
    <Card
      title={TITLE}
      description={`The actuals of ${period}. A line that is not listed did not run, and a blank spend means the insertions at the rate.`}
      actions={
        <>
          {closed.length > 1 && (
            <Select
              hideLabel
              label="Period of the actuals"
              value={period}
              onChange={(event) => setParams({ actuals: event.target.value })}
            >
              {closed.map((name) => (
                <option key={name}>{name}</option>
              ))}
            </Select>
          )}
          {mayEdit(scenario, 'ACTUALS') && (
            <>
              <StartFromPlan scenario={scenario} period={period} />
              <ButtonLink size="sm" icon={Upload} href={href('/scenario/import', { id: scenario.id })}>
                Import a file
              </ButtonLink>
            </>
          )}
        </>
      }
    >
      <TableGrid scenarioId={scenario.id} table="actuals" fixed={fixed} className="h-[42rem] sm:h-[32rem]" />
    </Card>
  );
}
