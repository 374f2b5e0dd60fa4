import { findSpan } from '@reachplan/model/tables';
import { GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { useLiveQuery } from '@/lib/graphql';
import { useSeesPrices } from '@/lib/session';
import { setParams, useChoice, useParam } from '@/lib/url';
import { ButtonLink, QueryView, Segmented, Stack } from '@/ui';
import { grainWithin, widenedFor } from '../calendar/drill';
import { GrainSwitch } from '../calendar/grain-switch';
import { PeriodSelect } from '../calendar/period-select';
import { choiceOf } from '../calendar/use-grain';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { MOST_MOVED_LINES, MovedLinesQuery } from '../compare/moved-lines';
import { ChangesView } from '../plan/changes';
import { compareHref } from '../plan/compare-link';
import { planTitle } from '../plan/plan-badges';
import { ChangeChart } from '../variation/change-chart';
import { ChangedLines } from '../variation/changed-lines';
import { nameOfApproved, OverTimeQuery, type Outcome, type Replan } from './outcome-data';
import { SpendAgainstApproved } from './spend-against-approved';

const SPANS = [
  { value: 'all', label: 'All periods' },
  { value: 'closed', label: 'Closed periods' },
  { value: 'open', label: 'Remaining periods' },
] as const;

/** For a re-plan that was not held close to the approved plan, and so has no list of changes against it. */
function LinesThatDiffer({ ids, name }: { ids: string[]; name: string }): ReactNode {
  const query = useQuery({ query: MovedLinesQuery, variables: { ids, first: MOST_MOVED_LINES } });
  return (
    <QueryView query={query}>
      {({ comparePlans }) => (
        <ChangedLines
          title="Lines that change, in all periods"
          moved={comparePlans.movedLines}
          names={[name, 'Re-plan']}
        />
      )}
    </QueryView>
  );
}

interface ChangesProps {
  pair: Outcome['all'];
  names: [string, string];
}

function ByMember({ pair: { approved: before, latest: after }, names }: ChangesProps): ReactNode {
  return (
    <Stack columns={2}>
      <ChangeChart before={before} after={after} names={names} dimension="product" measure="reach" />
      <ChangeChart before={before} after={after} names={names} dimension="medium" measure="spend" />
    </Stack>
  );
}

export function WhatChanged({ plan, outcome }: { plan: Replan; outcome: Outcome }): ReactNode {
  const [span, setSpan] = useChoice('span', ['all', 'closed', 'open']);
  const asked = useParam('span');
  const prices = useSeesPrices();
  const chosen = usePlanGrain(plan.id);
  const { calendar } = chosen;
  const named = chosen.offered && asked !== null ? findSpan(calendar, asked) : undefined;
  const choice = choiceOf(calendar, grainWithin(calendar, chosen.grain, named?.name, 'parts'));
  const ids = [outcome.approvedPlan.id, plan.id];
  const overTime = useLiveQuery({
    query: OverTimeQuery,
    variables: { id: plan.id, against: ids[0], grain: choice.argument, periods: named?.periods ?? [] },
    pause: !choice.offered,
  });
  const name = nameOfApproved(outcome);
  const names: [string, string] = [name, span === 'closed' ? 'Actual' : 'Re-plan'];

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 pt-2">
        <div className="min-w-0 flex-1 basis-72">
          <h2 className="text-base font-semibold">What changed against the {name.toLowerCase()}</h2>
          <p className="break-words text-muted">{planTitle(outcome.approvedPlan)}</p>
        </div>
        <GrainSwitch
          choice={choice}
          onChange={(by) => setParams({ by, span: widenedFor(calendar, by, asked ?? undefined, 'parts') })}
        />
        {choice.offered ? (
          <PeriodSelect
            label="Periods to compare"
            choice={choice}
            first={SPANS.map(({ value, label }) => (
              <option key={value} value={value}>
                {label}
              </option>
            ))}
            value={named?.name ?? span}
            onChange={(next) => setParams({ span: next })}
          />
        ) : (
          <Segmented label="Periods to compare" value={span} options={SPANS} onChange={setSpan} />
        )}
        <ButtonLink icon={GitCompareArrows} href={compareHref(ids)}>
          Compare in full
        </ButtonLink>
      </div>
      {choice.offered ? (
        <QueryView query={overTime}>
          {({ plan: { outcome: found } }) =>
            found && (
              <>
                <ByMember pair={named ? found.within : outcome[span]} names={names} />
                <SpendAgainstApproved
                  noun={choice.noun}
                  names={[name, 'Re-plan']}
                  spans={found.totalsBy.filter(({ periods }) =>
                    periods.some((period) => named?.periods.includes(period) ?? true),
                  )}
                />
              </>
            )
          }
        </QueryView>
      ) : (
        <ByMember pair={outcome[span]} names={names} />
      )}
      {plan.baselineSource?.plan.id === outcome.approvedPlan.id ? (
        <ChangesView planId={plan.id} />
      ) : (
        prices && <LinesThatDiffer ids={ids} name={name} />
      )}
    </>
  );
}
