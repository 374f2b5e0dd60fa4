import { Lock, LockOpen } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Badge, Button, Card, FormDialog, Table } from '@/ui';
import { finishSaving } from '../tables/open-table';
import { mayEdit, type ReplanScenario } from './replan-data';

const ClosePeriod = graphql(`
  mutation ClosePeriod($scenarioId: ID!, $period: String!) {
    closePeriod(scenarioId: $scenarioId, period: $period) {
      id
    }
  }
`);

const ReopenPeriod = graphql(`
  mutation ReopenPeriod($scenarioId: ID!, $period: String!) {
    reopenPeriod(scenarioId: $scenarioId, period: $period) {
      id
    }
  }
`);

type ScenarioPeriod = ReplanScenario['periods'][number];

export function ClosePeriods({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const format = useFormat();
  const [asked, setAsked] = useState<ScenarioPeriod>();
  const [close] = useAction(ClosePeriod);
  const [reopen] = useAction(ReopenPeriod);
  const record = scenario.cycle.planOfRecord;

  async function confirm({ period: name, closed }: ScenarioPeriod): Promise<boolean> {
    // Closing freezes the inputs, so edits that are still on their way must land first.
    if (!(await finishSaving(scenario.id))) return false;
    const done = await (closed ? reopen : close)({ scenarioId: scenario.id, period: name });
    if (done) setParams({ view: 'steps', actuals: closed ? null : name });
    return !!done;
  }

  return (
    <Card
      flush
      title="1. Close the periods that are over"
      description="A closed period keeps its rates and audiences as they stand, whatever is edited later."
    >
      <Table
        label="Periods"
        rows={scenario.periods}
        rowKey={({ period }) => period}
        columns={[
          { header: 'Period', cell: ({ period }) => <span className="font-medium">{period}</span> },
          {
            header: 'State',
            cell: ({ closed }) => (closed ? <Badge icon={Lock}>Closed</Badge> : <Badge tone="info">Open</Badge>),
          },
          scenario.periods.some(({ ownBudget }) => ownBudget !== null) && {
            header: 'Budget',
            numeric: true,
            secondary: true,
            cell: ({ ownBudget }) => format.money(ownBudget),
          },
          !!record && {
            header: 'Spend in the plan of record',
            numeric: true,
            secondary: true,
            cell: ({ period }) => format.money(record.periods.find((own) => own.period === period)?.spend),
          },
          mayEdit(scenario, 'PERIODS') && {
            header: 'Close or reopen',
            hideHeader: true,
            numeric: true,
            cell: (period) => (
              <Button size="sm" icon={period.closed ? LockOpen : Lock} onClick={() => setAsked(period)}>
                {period.closed ? 'Reopen' : 'Close'} {period.period}
              </Button>
            ),
          },
        ]}
      />
      {asked && (
        <FormDialog
          title={`${asked.closed ? 'Reopen' : 'Close'} ${asked.period}?`}
          description={
            asked.closed
              ? "It will be planned again with today's inputs, including those changed since it was closed. Its actuals are kept, but count only once it is closed again."
              : 'From now on its insertions are its actuals, and its rates, audiences and budget stay as they are today. You can reopen it.'
          }
          submitLabel={asked.closed ? 'Reopen the period' : 'Close the period'}
          onSubmit={() => confirm(asked)}
          onClose={() => setAsked(undefined)}
        />
      )}
    </Card>
  );
}
