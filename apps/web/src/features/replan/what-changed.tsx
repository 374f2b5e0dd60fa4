import { GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { useChoice } from '@/lib/url';
import { ButtonLink, QueryView, Segmented, Stack } from '@/ui';
import { MOST_MOVED_LINES, MovedLinesQuery } from '../compare/moved-lines';
import { ChangesView } from '../plan/changes';
import { compareHref } from '../plan/compare-link';
import { planTitle } from '../plan/plan-badges';
import { ChangeChart } from '../variation/change-chart';
import { ChangedLines } from '../variation/changed-lines';
import { nameOfApproved, type Outcome, type Replan } from './outcome-data';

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

export function WhatChanged({ plan, outcome }: { plan: Replan; outcome: Outcome }): ReactNode {
  const [span, setSpan] = useChoice('span', ['all', 'closed', 'open']);
  const ids = [outcome.approvedPlan.id, plan.id];
  const { approved: before, latest: after } = outcome[span];
  const name = nameOfApproved(outcome);
  const names: [string, string] = [name, span === 'closed' ? 'Actual' : 'Re-plan'];

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 pt-2">
        <div className="min-w-0 flex-1 basis-72">
          <h2 className="text-base font-semibold">What changed against the {name.toLowerCase()}</h2>
          <p className="break-words text-muted">{planTitle(outcome.approvedPlan)}</p>
        </div>
        <Segmented label="Periods to compare" value={span} options={SPANS} onChange={setSpan} />
        <ButtonLink icon={GitCompareArrows} href={compareHref(ids)}>
          Compare in full
        </ButtonLink>
      </div>
      <Stack columns={2}>
        <ChangeChart before={before} after={after} names={names} dimension="product" measure="reach" />
        <ChangeChart before={before} after={after} names={names} dimension="medium" measure="spend" />
      </Stack>
      {plan.baselineSource?.plan.id === outcome.approvedPlan.id ? (
        <ChangesView planId={plan.id} />
      ) : (
        <LinesThatDiffer ids={ids} name={name} />
      )}
    </>
  );
}
