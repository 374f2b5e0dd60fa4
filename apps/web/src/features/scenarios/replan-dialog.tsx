import type { Buy } from '@reachplan/model';
import { SETTINGS } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql, useAction, type ResultOf, type VariablesOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Checkbox, Dialog, FormDialog, formText, Notice, QueryView, TextField } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { useNotation } from '../tables/hooks';
import { isUnreadable } from '../tables/state/entries';

const ReplanStart = graphql(`
  query ReplanStart($id: ID!, $today: String!) {
    scenario(id: $id) {
      id
      name
      canEdit
      lockedAt
      tables {
        table
        editable
      }
      canManage
      cycle {
        id
        planOfRecord {
          id
          name
          scenario {
            id
            name
          }
        }
      }
      replanStart {
        usualDate(today: $today)
        firstOpenDay
        stayWithin
        hasOwnBaseline
        pins {
          insertions
        }
      }
    }
  }
`);

const Replan = graphql(`
  mutation ReplanScenario(
    $id: ID!
    $baseline: BaselineChoice!
    $asOf: String
    $stayWithin: Float
    $name: String
    $pins: [BuyInput!]
    $draftName: String
  ) {
    replanScenario(
      scenarioId: $id
      baseline: $baseline
      asOf: $asOf
      stayWithin: $stayWithin
      name: $name
      pins: $pins
      draftName: $draftName
    ) {
      id
      scenario {
        id
      }
    }
  }
`);

export type StartedJob = ResultOf<typeof Replan>['replanScenario'];
type Scenario = ResultOf<typeof ReplanStart>['scenario'];
type Baseline = VariablesOf<typeof Replan>['baseline'];

interface ReplanDialogProps {
  scenarioId: string;
  planName?: string;
  onStarted: (job: StartedJob) => void;
  onClose: () => void;
}

const STAY_WITHIN = SETTINGS.filter(({ name }) => name === 'stay_within')[0];
const NO_PINS: Buy[] = [];

/** By the user's own clock. */
function today(): string {
  const now = new Date();
  return new Date(now.getTime() - 60_000 * now.getTimezoneOffset()).toISOString().slice(0, 10);
}

function choicesFor({ cycle, replanStart }: Scenario): { value: Baseline; label: string; hint: string }[] {
  const record = cycle.planOfRecord ? `, ${planTitle(cycle.planOfRecord)}` : '';
  const own = 'It was typed or imported, and is not an approved plan. The other choices replace it.';
  return [
    { value: 'PLAN_OF_RECORD', label: 'Least change', hint: `Stays close to the plan of record${record}.` },
    ...(replanStart.hasOwnBaseline
      ? [{ value: 'AS_IT_IS' as const, label: "Stay close to this scenario's Baseline table", hint: own }]
      : []),
    { value: 'NONE', label: 'Plan freely', hint: 'Finds the best plan, however much it moves. Bookings still count.' },
  ];
}

/** Why the re-plan cannot be written into the scenario itself, if it cannot. */
function whyInDraft({ name, canEdit, canManage, lockedAt, replanStart }: Scenario, baseline: Baseline): string | null {
  if (!canEdit) return lockedAt ? `${name} is locked for review` : `You cannot edit ${name}`;
  const replacesOwn = replanStart.hasOwnBaseline && baseline !== 'AS_IT_IS';
  return replacesOwn && !canManage ? "Your teams do not cover all of this scenario's Baseline table" : null;
}

function ReplanForm({ scenario, planName, onStarted, onClose }: ReplanDialogProps & { scenario: Scenario }): ReactNode {
  const format = useFormat();
  const notation = useNotation();
  const [replan] = useAction(Replan);
  const [baseline, setBaseline] = useState<Baseline>('PLAN_OF_RECORD');
  const [error, setError] = useState<string>();
  const { usualDate, firstOpenDay, stayWithin, pins } = scenario.replanStart;
  const inDraft = whyInDraft(scenario, baseline);
  const maySet = !!inDraft || scenario.tables.some(({ table, editable }) => table === 'SETTINGS' && editable);

  async function start(form: FormData): Promise<boolean> {
    const tolerance = notation.read(STAY_WITHIN, formText(form, 'stayWithin'));
    setError(isUnreadable(tolerance) ? tolerance.error : undefined);
    if (isUnreadable(tolerance)) return false;
    const started = await replan({
      id: scenario.id,
      baseline,
      name: planName,
      asOf: formText(form, 'asOf'),
      stayWithin: typeof tolerance === 'number' ? tolerance : null,
      pins: form.has('keepPins') ? null : NO_PINS,
      draftName: inDraft && formText(form, 'draftName'),
    });
    if (started) onStarted(started.replanScenario);
    return !!started;
  }

  return (
    <FormDialog
      title={`Re-plan ${scenario.name}`}
      description="The plan of record stays as it is until the new plan is approved."
      submitLabel="Re-plan"
      onSubmit={start}
      onClose={onClose}
    >
      <div role="radiogroup" aria-label="How much may change" className="space-y-2">
        {choicesFor(scenario).map(({ value, label, hint }) => (
          <label
            key={value}
            className="flex gap-2.5 rounded-lg border p-3 has-checked:border-brand has-checked:bg-brand-wash"
          >
            <input
              type="radio"
              name="baseline"
              className="mt-0.5 size-4 shrink-0"
              checked={baseline === value}
              onChange={() => setBaseline(value)}
            />
            <span className="min-w-0 break-words">
              <span className="block font-medium">{label}</span>
              <span className="text-[0.8125rem] text-soft">{hint}</span>
            </span>
          </label>
        ))}
      </div>
      <div className="grid gap-4 sm:grid-cols-2">
        <TextField
          required
          type="date"
          name="asOf"
          label="Planning date"
          hint={`${usualDate === firstOpenDay ? 'The first open day. ' : ''}Cancellation deadlines and lead times count from it.`}
          defaultValue={usualDate}
          readOnly={!maySet}
        />
        {baseline !== 'NONE' && (
          <TextField
            required
            name="stayWithin"
            inputMode="decimal"
            label={`${STAY_WITHIN.label} (%)`}
            hint="Of the best plan's result, so that less has to change."
            error={error}
            defaultValue={notation.write(STAY_WITHIN, stayWithin)}
            readOnly={!maySet}
          />
        )}
      </div>
      {!maySet && <p className="text-xs text-muted">Only a team that covers Settings can change these.</p>}
      {pins.length > 0 && (
        <Checkbox
          defaultChecked
          name="keepPins"
          label={`Keep the ${format.count(pins.length, 'pinned line')} of the plan of record`}
        />
      )}
      {inDraft && (
        <>
          <Notice tone="neutral">{inDraft}, so the re-plan goes in a draft of your own.</Notice>
          <TextField
            required
            name="draftName"
            label="Name of the draft"
            defaultValue={`${scenario.name}, re-planned`}
          />
        </>
      )}
    </FormDialog>
  );
}

/** How every solve starts once its cycle has a plan of record. */
export function ReplanDialog(props: ReplanDialogProps): ReactNode {
  const [day] = useState(today);
  const variables = { id: props.scenarioId, today: day };
  const query = useQuery({ query: ReplanStart, variables, requestPolicy: 'network-only' });
  const [{ data }] = query;
  if (data) return <ReplanForm {...props} scenario={data.scenario} />;
  return (
    <Dialog title="Re-plan" onClose={props.onClose}>
      <QueryView query={query}>{() => null}</QueryView>
    </Dialog>
  );
}
