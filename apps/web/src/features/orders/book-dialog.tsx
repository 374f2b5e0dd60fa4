import clsx from 'clsx';
import { useRouter } from 'next/navigation';
import { useState, type ReactNode } from 'react';
import { refreshLiveQueries } from '@/lib/client';
import { errorMessage } from '@/lib/errors';
import { graphql, useAction, useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { toast } from '@/lib/toast';
import { href } from '@/lib/url';
import { Checkbox, Dialog, FormDialog, Link, Loading, Notice, QueryView } from '@/ui';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { planTitle } from '../plan/plan-badges';
import { PreviewQuery, type Preview } from './booking-preview';
import { changeCount } from './order-data';
import { PeriodRange } from './period-range';
import { periodsIn, spanChoices, type Range } from './spans';
import { useStanding, type Standing } from './standing';
import { VendorChoice } from './vendor-choice';

const BookPlan = graphql(`
  mutation BookPlan($planId: ID!, $vendors: [String!]!, $periods: [String!]!, $acceptLate: Boolean!) {
    bookPlan(planId: $planId, vendors: $vendors, periods: $periods, acceptLate: $acceptLate) {
      issued {
        id
      }
    }
  }
`);

export interface BookedPlan {
  id: string;
  name: string;
  scenario: { id: string; name: string; cycle: { id: string } };
}

interface Choice extends Range {
  vendors: string[];
}

/** Revising what is on order comes first. After that, it is whatever is left to book. */
function usualChoice({ periods, vendors, ordered, orderedPeriods }: Standing): Choice {
  const allowed = (listed: Standing['vendors']): string[] =>
    listed.filter(({ mayBook }) => mayBook).map(({ vendor }) => vendor);
  if (ordered.some(({ behind }) => behind))
    return { from: orderedPeriods[0], to: orderedPeriods[orderedPeriods.length - 1], vendors: allowed(ordered) };
  const open = periods.filter(({ closed }) => !closed);
  const next = ordered.length > 0 ? open.find(({ unbookedLines }) => unbookedLines > 0) : undefined;
  return { from: (next ?? open[0]).period, to: open[open.length - 1].period, vendors: allowed(vendors) };
}

function Sentences({ of }: { of: string[] }): ReactNode {
  return (
    <div className="max-h-40 space-y-1 overflow-y-auto" tabIndex={of.length > 3 ? 0 : undefined}>
      {of.map((sentence) => (
        <p key={sentence}>{sentence}</p>
      ))}
    </div>
  );
}

function Cautions({ preview, scenarioId }: { preview: Preview; scenarioId: string }): ReactNode {
  const { refusals, late, warnings } = preview;
  return (
    <>
      {refusals.length > 0 && (
        <Notice tone="bad" title="This cannot be booked">
          <Sentences of={refusals} />
        </Notice>
      )}
      {warnings.length > 0 && (
        <Notice tone="warn">
          <Sentences of={warnings} />
          {warnings.some((warning) => warning.includes('Vendors table')) && (
            <p className="mt-1">
              <Link className="link" href={href('/scenario/tables', { id: scenarioId, table: 'vendors' })}>
                Open the Vendors table
              </Link>
            </p>
          )}
        </Notice>
      )}
      {late.length > 0 && (
        <Notice tone="warn" title="It is too late to cancel some of these lines">
          <Sentences of={late} />
          <Checkbox
            key={late.join()}
            name="acceptLate"
            required
            className="mt-2 font-medium"
            label="The vendors have agreed"
          />
        </Notice>
      )}
    </>
  );
}

interface Props {
  plan: BookedPlan;
  onClose: () => void;
}

const titleOf = (plan: BookedPlan): string => `Book ${planTitle(plan)}`;

function BookForm({ plan, standing, onClose }: Props & { standing: Standing }): ReactNode {
  const format = useFormat();
  const router = useRouter();
  const [choice, setChoice] = useState(() => usualChoice(standing));
  const { calendar, offered } = usePlanGrain(plan.id);
  // Months that come from the dates are in no group.
  const dated = offered ? [...calendar.quarters, ...calendar.months] : [];
  const groups = new Map([...dated, ...standing.periodGroups].map((group) => [group.name, group]));
  const choices = spanChoices(standing.periods, [...groups.values()]);
  const variables = { planId: plan.id, vendors: choice.vendors, periods: periodsIn(choices, choice) };
  const [{ data, error, ...asked }] = useLiveQuery({ query: PreviewQuery, variables, requestPolicy: 'network-only' });
  const fetching = asked.fetching || asked.stale;
  const [book, booking] = useAction(BookPlan, { quiet: true });
  const preview = data?.bookingPreview;
  const orders = preview?.vendors.filter(({ chosen, revision }) => chosen && revision !== null).length ?? 0;
  const failure = error ?? booking.error;

  async function submit(form: FormData): Promise<boolean> {
    const issued = (await book({ ...variables, acceptLate: form.has('acceptLate') }))?.bookPlan.issued;
    if (!issued) {
      refreshLiveQueries();
      return false;
    }
    toast.success(issued.length > 0 ? `Issued ${format.count(issued.length, 'order')}.` : 'This was already booked.');
    router.push(href('/orders', { cycle: plan.scenario.cycle.id }));
    return true;
  }

  return (
    <FormDialog
      size="xl"
      title={titleOf(plan)}
      description="Each chosen vendor gets an order at the plan's prices. An order never changes once it is issued, and Reachplan does not send it."
      submitLabel={orders > 0 ? `Issue ${format.count(orders, 'order')}` : 'Issue orders'}
      disabled={fetching || !!error || orders === 0 || preview?.refusals.length !== 0}
      onSubmit={submit}
      onClose={onClose}
    >
      <PeriodRange
        choices={choices}
        periods={standing.periods}
        range={choice}
        onChange={(range) => setChoice({ ...choice, ...range })}
      />
      {!preview && !error && <Loading />}
      {preview && (
        <div aria-busy={fetching} className={clsx('space-y-3', fetching && 'cursor-progress [&_td]:text-muted')}>
          <VendorChoice
            preview={preview}
            chosen={choice.vendors}
            onChange={(vendors) => setChoice({ ...choice, vendors })}
          />
          <Cautions preview={preview} scenarioId={plan.scenario.id} />
          <p className="text-muted">
            {changeCount(preview.unbooked) > 0
              ? `This leaves ${format.count(changeCount(preview.unbooked), 'line')} to book later.`
              : `The orders ${orders > 0 ? 'will then' : 'already'} match the plan in every open period.`}
          </p>
        </div>
      )}
      {failure && <Notice tone="bad">{errorMessage(failure)}</Notice>}
    </FormDialog>
  );
}

export function BookDialog({ plan, onClose }: Props): ReactNode {
  const query = useStanding(plan.id);
  const [{ data, error }] = query;
  if (data && !error && data.periods.some(({ closed }) => !closed))
    return <BookForm plan={plan} standing={data} onClose={onClose} />;
  return (
    <Dialog size="xl" title={titleOf(plan)} onClose={onClose}>
      <QueryView query={query}>
        {() => <Notice>Every period is closed, so there is nothing left to book.</Notice>}
      </QueryView>
    </Dialog>
  );
}
