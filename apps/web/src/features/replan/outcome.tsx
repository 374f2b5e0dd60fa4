import type { ReactNode } from 'react';
import { useLiveQuery } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { Notice, QueryView, Select, Stat, Stats } from '@/ui';
import { AttainmentChart, AttainmentStat } from '../plan/attainment';
import { planTitle } from '../plan/plan-badges';
import { PlanCautions } from '../plan/plan-cautions';
import { countsPeople, reachLabel } from '../plan/plan-data';
import { attainmentLabel } from '../plan/score';
import { AttainmentChange, ChangeStat } from '../variation/change-stat';
import { ApprovedBefore, nameOfApproved, OutcomeQuery, type Outcome, type Replan } from './outcome-data';
import { WhatChanged } from './what-changed';

function Alone({ plan }: { plan: Replan }): ReactNode {
  const format = useFormat();
  return (
    <>
      <Notice tone="neutral">
        No plan was approved for this cycle before this one, so there is nothing to set it against.
      </Notice>
      <Stats>
        <Stat
          label="Spend, all periods"
          value={format.compactMoney(plan.totalSpend)}
          exact={format.money(plan.totalSpend)}
        />
        <Stat label={reachLabel(plan)} value={format.compact(plan.totalReach)} exact={format.number(plan.totalReach)} />
        <AttainmentStat plan={plan} />
      </Stats>
      <AttainmentChart plan={plan} />
    </>
  );
}

function AgainstApproved({ plan, outcome }: { plan: Replan; outcome: Outcome }): ReactNode {
  const { approvedPlan, all, closed } = outcome;
  const comparable = countsPeople(approvedPlan) === countsPeople(plan);
  const name = nameOfApproved(outcome);
  const figures = [
    ['Actual spend so far', 'spend', closed],
    ['Spend, all periods', 'spend', all],
    [reachLabel(plan), 'reach', all],
  ] as const;

  return (
    <>
      {!comparable && (
        <Notice tone="warn">One plan counts people and the other exposures, so their reach cannot be compared.</Notice>
      )}
      <Stats>
        {figures.map(([label, measure, { approved, latest }]) => (
          <ChangeStat
            key={label}
            label={label}
            against={name}
            measure={measure}
            before={approved[measure]}
            after={latest[measure]}
          />
        ))}
        {all.approved.attainment === null ? (
          <AttainmentStat plan={plan} />
        ) : (
          <AttainmentChange
            label={attainmentLabel(plan)}
            against={name}
            before={all.approved.attainment}
            after={all.latest.attainment}
          />
        )}
      </Stats>
      <AttainmentChart plan={plan} />
      <WhatChanged plan={plan} outcome={outcome} />
    </>
  );
}

function Figures({ id, against }: { id: string; against: string | undefined }): ReactNode {
  const query = useLiveQuery({ query: OutcomeQuery, variables: { id, against } });
  return (
    <QueryView query={query}>
      {({ plan }) => (
        <>
          {plan.stale && (
            <Notice tone="warn">
              The scenario has changed since this re-plan. Solve it again to bring it up to date.
            </Notice>
          )}
          <PlanCautions planId={id} />
          {plan.outcome ? <AgainstApproved plan={plan} outcome={plan.outcome} /> : <Alone plan={plan} />}
        </>
      )}
    </QueryView>
  );
}

/** A re-plan against one approved plan: the last before it, unless the query string chooses an earlier one. */
export function ReplanOutcome({ planId }: { planId: string }): ReactNode {
  const asked = useParam('against');
  const query = useLiveQuery({ query: ApprovedBefore, variables: { id: planId } });
  return (
    <QueryView query={query}>
      {({ plan: { approvedBefore } }) => {
        const against = approvedBefore.find(({ id }) => id === asked) ?? approvedBefore.at(0);
        return (
          <>
            {approvedBefore.length > 1 && (
              <Select
                label="Set against"
                className="max-w-md"
                value={against?.id}
                onChange={(event) => setParams({ against: event.target.value })}
              >
                {approvedBefore.map((plan) => (
                  <option key={plan.id} value={plan.id}>
                    {planTitle(plan)} ({plan.isPlanOfRecord ? 'plan of record' : 'replaced'})
                  </option>
                ))}
              </Select>
            )}
            <Figures key={against?.id} id={planId} against={against?.id} />
          </>
        );
      }}
    </QueryView>
  );
}
