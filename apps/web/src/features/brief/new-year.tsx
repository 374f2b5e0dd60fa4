import { columnsOf, MAX_NAME_LENGTH } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction } from '@/lib/graphql';
import { useSession } from '@/lib/session';
import { setParams } from '@/lib/url';
import { Button, Card, formText, Notice, TextField } from '@/ui';
import { useNotation } from '../tables/hooks';
import { isUnreadable } from '../tables/state/entries';
import { STEPS } from './steps';

const StartBrief = graphql(`
  mutation StartBrief($firmId: ID!, $name: String!, $start: String!, $weeks: Int!, $pot: Float!) {
    startBrief(firmId: $firmId, name: $name, start: $start, weeks: $weeks, pot: $pot) {
      id
    }
  }
`);

const POT = { ...columnsOf('budgets').find(({ name }) => name === 'budget')!, label: 'The pot' };

/** The first step, before there is a scenario. */
export function NewYear(): ReactNode {
  const { id: firmId, currency } = useSession().firm;
  const notation = useNotation();
  const [start, { error, fetching }] = useAction(StartBrief, { quiet: true });
  const [potError, setPotError] = useState<string>();

  async function submit(form: FormData): Promise<void> {
    const pot = notation.read(POT, formText(form, 'pot'));
    setPotError(isUnreadable(pot) ? pot.error : undefined);
    if (isUnreadable(pot)) return;
    const [name, day, weeks] = ['name', 'start', 'weeks'].map((field) => formText(form, field));
    const started = await start({ firmId, name, start: day, weeks: Number(weeks), pot: Number(pot) });
    if (started) setParams({ id: started.startBrief.id, step: 'products' });
  }

  return (
    <Card title={STEPS.year.title} description={STEPS.year.help}>
      <form
        className="max-w-xl space-y-4"
        onSubmit={(event) => {
          event.preventDefault();
          void submit(new FormData(event.currentTarget));
        }}
      >
        {error && <Notice tone="bad">{errorMessage(error)}</Notice>}
        <TextField
          required
          name="name"
          label="Name of the year"
          hint="Such as FY27. It names the planning cycle and its first scenario."
          maxLength={MAX_NAME_LENGTH}
          autoComplete="off"
        />
        <div className="grid gap-4 sm:grid-cols-2">
          <TextField
            required
            type="date"
            name="start"
            label="First day"
            hint="The weeks, months and quarters are made from it."
          />
          <TextField required type="number" name="weeks" label="Weeks" min={1} defaultValue={52} />
        </div>
        <TextField
          required
          name="pot"
          label={`Pot (${currency})`}
          inputMode="decimal"
          autoComplete="off"
          error={potError}
        />
        <Button type="submit" variant="primary" busy={fetching}>
          Next
        </Button>
      </form>
    </Card>
  );
}
