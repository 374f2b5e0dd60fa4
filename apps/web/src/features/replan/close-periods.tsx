import type { Span } from '@reachplan/model/tables';
import { Lock, LockOpen, Undo2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Button, Card, FormDialog, formText, Select } from '@/ui';
import { periodsNamed } from '../calendar/grains';
import { PeriodOptions } from '../calendar/period-options';
import { runsOf } from '../delivery/delivery-data';
import { finishSaving } from '../tables/open-table';
import { CloseDialog } from './close-dialog';
import { mayEdit, type ReplanScenario } from './replan-data';

const ReopenFrom = graphql(`
  mutation ReopenFrom($id: ID!, $period: String!) {
    reopenFrom(scenarioId: $id, period: $period) {
      id
    }
  }
`);

const UndoClosing = graphql(`
  mutation UndoClosing($id: ID!, $revision: Int!) {
    undoRevision(scenarioId: $id, revision: $revision) {
      id
    }
  }
`);

type ScenarioPeriod = ReplanScenario['periods'][number];

interface Among {
  calendar: ReplanScenario['calendar'];
  periods: ScenarioPeriod[];
}

const namesOf = (periods: ScenarioPeriod[]): string[] => periods.map(({ period }) => period);

function Options({ calendar, periods }: Among): ReactNode {
  const format = useFormat();
  function labelOf({ name, periods: own }: Span): string {
    const end = periods.find(({ period }) => period === own.at(-1))?.end;
    return end ? `${name}, to ${format.date(end)}` : name;
  }
  return <PeriodOptions calendar={calendar} among={namesOf(periods)} labelOf={labelOf} />;
}

function ReopenDialog({
  id,
  calendar,
  periods: closed,
  onClose,
}: Among & { id: string; onClose: () => void }): ReactNode {
  const firstOf = (name: string): string => periodsNamed(calendar, name, namesOf(closed)).at(0) ?? name;
  const [reopen] = useAction(ReopenFrom);
  return (
    <FormDialog
      title="Reopen periods?"
      description="They will be planned again with today's inputs, including those changed since they were closed. Their actuals are kept, but count only once they are closed again."
      submitLabel="Reopen the periods"
      onSubmit={async (form) => (await finishSaving(id)) && reopen({ id, period: firstOf(formText(form, 'period')) })}
      onClose={onClose}
    >
      <Select label="Reopen from" name="period" defaultValue={closed.at(-1)?.period} hint="Later periods reopen too.">
        <Options calendar={calendar} periods={closed} />
      </Select>
    </FormDialog>
  );
}

export function ClosePeriods({ scenario }: { scenario: ReplanScenario }): ReactNode {
  const { id, periods, calendar, revision } = scenario;
  const [today] = useState(() => new Date().toISOString().slice(0, 10));
  const [asked, setAsked] = useState<string>();
  const [closing, setClosing] = useState<{ period: string; span: string; first: string }>();
  const [reopening, setReopening] = useState(false);
  const [closedAt, setClosedAt] = useState<number>();
  const [undo, { fetching: undoing }] = useAction(UndoClosing, { success: 'The closing is undone.' });
  const [closed, open] = [true, false].map((state) => periods.filter((period) => period.closed === state));
  const lastAsked = asked && periodsNamed(calendar, asked, namesOf(open)).at(-1);
  const through =
    open.find(({ period }) => period === lastAsked) ?? open.findLast(({ end }) => end && end < today) ?? open.at(0);
  const editable = mayEdit(scenario, 'PERIODS');

  async function askToClose(last: ScenarioPeriod): Promise<void> {
    // Closing freezes the inputs, so edits that are still on their way must land first.
    if (!(await finishSaving(id))) return;
    const chosen = open.slice(0, open.indexOf(last) + 1);
    setClosing({ period: last.period, first: chosen[0].period, span: runsOf(periods, (own) => chosen.includes(own)) });
  }

  return (
    <Card
      title="1. Close the periods that are over"
      description="A closed period keeps its rates and audiences as they stand, whatever is edited later."
    >
      <div className="flex flex-wrap items-end gap-x-3 gap-y-3">
        <dl className="flex min-w-0 flex-1 basis-56 flex-wrap gap-x-8 gap-y-2">
          {[true, false].map((state) => (
            <div key={String(state)} className="min-w-0">
              <dt className="text-[0.8125rem] text-muted">{state ? 'Closed' : 'Open'}</dt>
              <dd className="font-medium break-words">{runsOf(periods, (own) => own.closed === state) || 'None'}</dd>
            </div>
          ))}
        </dl>
        {closedAt === revision && (
          <Button icon={Undo2} busy={undoing} onClick={() => void undo({ id, revision })}>
            Undo closing
          </Button>
        )}
        {editable && closed.length > 0 && (
          <Button icon={LockOpen} onClick={() => setReopening(true)}>
            Reopen
          </Button>
        )}
        {editable && through && (
          <>
            <Select
              label="Last period to close"
              value={lastAsked ? asked : through.period}
              onChange={({ target }) => setAsked(target.value)}
            >
              <Options calendar={calendar} periods={open} />
            </Select>
            <Button variant="primary" icon={Lock} onClick={() => void askToClose(through)}>
              Close through {through.period}
            </Button>
          </>
        )}
      </div>
      {closing && (
        <CloseDialog
          scenarioId={id}
          period={closing.period}
          span={closing.span}
          onClosed={(made) => {
            setClosedAt(made);
            setParams({ view: 'steps', actuals: closing.first });
          }}
          onClose={() => setClosing(undefined)}
        />
      )}
      {reopening && <ReopenDialog id={id} calendar={calendar} periods={closed} onClose={() => setReopening(false)} />}
    </Card>
  );
}
