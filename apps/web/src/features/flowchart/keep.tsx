import { Save, Sparkles } from 'lucide-react';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { graphql, useAction } from '@/lib/graphql';
import { useFormat, useMay } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, FormDialog, formText, TextField } from '@/ui';
import type { PlanInView } from './flowchart-data';
import { OptimisedPreview } from './optimised-preview';
import { Draft } from './state/draft';
import type { Drafting } from './use-draft';
import type { Measurement } from './use-measured';

const KeepTypedPlan = graphql(`
  mutation KeepTypedPlan($planId: ID!, $name: String!, $edits: [BuyInput!]!) {
    keepTypedPlan(planId: $planId, name: $name, edits: $edits) {
      id
    }
  }
`);

const OptimiseAroundPins = graphql(`
  mutation OptimiseAroundPins($planId: ID!, $name: String!, $pins: [BuyInput!]!) {
    job: optimiseAroundPins(planId: $planId, name: $name, pins: $pins) {
      id
      scenario {
        id
      }
    }
  }
`);

interface KeepBarProps {
  plan: PlanInView;
  drafting: Drafting;
  measurement: Measurement;
}

function Verdict({ measurement: { current, brokenCount, error } }: Pick<KeepBarProps, 'measurement'>): ReactNode {
  const format = useFormat();
  if (error) return <span className="text-bad">The limits could not be checked.</span>;
  if (!current || brokenCount === undefined) return <span className="text-muted">Checking the limits…</span>;
  if (brokenCount === 0) return <span className="text-good">It keeps within every limit.</span>;
  return (
    <a href="#broken-limits" className="font-medium text-bad underline">
      It breaks {format.count(brokenCount, 'limit')}, so it cannot be kept as typed.
    </a>
  );
}

/** The ways on from a draft: to keep it as typed, to optimise around it, or to give it up. */
export function KeepBar({ plan, drafting, measurement }: KeepBarProps): ReactNode {
  const format = useFormat();
  const router = useRouter();
  const maySolve = useMay()('SOLVE');
  const [asking, setAsking] = useState<'typed' | 'optimised' | null>(null);
  const [keepTyped] = useAction(KeepTypedPlan, { success: 'The plan is kept as typed.' });
  const [optimise] = useAction(OptimiseAroundPins);
  const { draft } = drafting;
  const { changedCount, current, brokenCount } = measurement;
  const discard = (): void => drafting.set(new Draft(draft.chart));

  async function submit(form: FormData): Promise<boolean> {
    const named = { planId: plan.id, name: formText(form, 'name') };
    if (asking === 'typed') {
      const kept = await keepTyped({ ...named, edits: draft.buys(draft.changed()) });
      if (!kept) return false;
      discard();
      router.push(href('/plan', { id: kept.keepTypedPlan.id, view: 'flowchart' }));
      return true;
    }
    // The edits stay, since the solve may find no plan around them.
    const started = await optimise({ ...named, pins: draft.buys(draft.pinned()) });
    if (started) router.push(href('/scenario', { id: started.job.scenario.id, job: started.job.id }));
    return !!started;
  }

  const where = plan.stale
    ? 'The scenario has changed since this plan was solved, so the new plan goes in a draft of your own, with the inputs as they were.'
    : 'The present plan stays as it is.';
  return (
    <section aria-label="Your edits" className="flex flex-wrap items-center gap-2 px-4 py-1.5">
      <p role="status" className="mr-auto">
        <span className="font-semibold">
          {changedCount > 0 ? `${format.count(changedCount, 'cell')} changed.` : 'Pins changed.'}
        </span>{' '}
        {changedCount > 0 && <Verdict measurement={measurement} />}
      </p>
      <Button size="sm" variant="ghost" onClick={discard}>
        Discard
      </Button>
      {maySolve && (
        <Button
          size="sm"
          icon={Save}
          disabled={changedCount === 0 || !current || brokenCount !== 0}
          onClick={() => setAsking('typed')}
        >
          Keep as typed
        </Button>
      )}
      <Button size="sm" variant="primary" icon={Sparkles} onClick={() => setAsking('optimised')}>
        Pin and optimise the rest
      </Button>
      {asking && (
        <FormDialog
          {...(asking === 'typed'
            ? {
                title: 'Keep as typed',
                description: `This adds a plan that buys exactly what you see. ${where}`,
                submitLabel: 'Keep the plan',
              }
            : {
                title: 'Pin and optimise the rest',
                description: `This adds a plan with ${format.count(draft.pinned().length, 'pinned cell')}. The others are chosen again, within the budget and the rules. ${where}`,
                submitLabel: 'Save and solve',
                size: 'lg',
              })}
          disabled={!maySolve}
          onSubmit={submit}
          onClose={() => setAsking(null)}
        >
          {maySolve ? (
            <TextField required name="name" label="Name of the plan" defaultValue={`${plan.name}, edited`} />
          ) : (
            <p className="text-muted">You can try it out, and a planner can keep it as a plan.</p>
          )}
          {asking === 'optimised' && <OptimisedPreview planId={plan.id} draft={draft} />}
        </FormDialog>
      )}
    </section>
  );
}
