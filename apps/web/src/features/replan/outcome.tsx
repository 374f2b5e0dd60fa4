import { GitCompareArrows } from 'lucide-react';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { useFormat } from '@/lib/session';
import { href, useChoice } from '@/lib/url';
import { ButtonLink, Notice, QueryView, Segmented, Stack, Stat, Stats } from '@/ui';
import { MovedLinesQuery } from '../compare/moved-lines';
import { approvedBaseline } from '../plan/approved-baseline';
import { AttainmentChart, AttainmentStat } from '../plan/attainment';
import { sum } from '../plan/figures';
import { planTitle } from '../plan/plan-badges';
import { countsPeople, reachLabel, type ApprovedPlan, type PlanWithFigures } from '../plan/plan-data';
import { ChangeChart } from '../variation/change-chart';
import { AttainmentChange, ChangeStat } from '../variation/change-stat';
import { ChangedLines } from '../variation/changed-lines';
import { inPeriods } from '../variation/trial';
import { PlanAgainstActual } from './plan-against-actual';
import { plannedIn, type ReplanScenario } from './replan-data';

type Replan = NonNullable<ReplanScenario['latestPlan']>;

const SPANS = [
  { value: 'all', label: 'All periods' },
  { value: 'closed', label: 'Closed periods' },
  { value: 'open', label: 'Remaining periods' },
] as const;

function WhatChanged({
  plan,
  baseline,
  name,
}: {
  plan: PlanWithFigures;
  baseline: ApprovedPlan;
  name: string;
}): ReactNode {
  const [span, setSpan] = useChoice('span', ['all', 'closed', 'open']);
  const ids = [baseline.id, plan.id];
  const query = useQuery({ query: MovedLinesQuery, variables: { ids, first: 100 } });
  const periods = plan.periods.filter(({ closed }) => closed === (span === 'closed')).map(({ period }) => period);
  const [before, after] = [baseline, plan].map((whole) => (span === 'all' ? whole : inPeriods(whole, periods)));
  const names: [string, string] = [name, span === 'closed' ? 'Actual' : 'Re-plan'];

  return (
    <>
      <div className="flex flex-wrap items-center gap-2 pt-2">
        <div className="min-w-0 flex-1 basis-72">
          <h2 className="text-base font-semibold">What changed against the {name.toLowerCase()}</h2>
          <p className="break-words text-muted">{planTitle(baseline)}</p>
        </div>
        <Segmented label="Periods to compare" value={span} options={SPANS} onChange={setSpan} />
        <ButtonLink icon={GitCompareArrows} href={href('/compare', { plans: ids.join(',') })}>
          Compare in full
        </ButtonLink>
      </div>
      <Stack columns={2}>
        <ChangeChart before={before} after={after} names={names} dimension="product" measure="reach" />
        <ChangeChart before={before} after={after} names={names} dimension="medium" measure="spend" />
      </Stack>
      <QueryView query={query}>
        {({ comparePlans }) => (
          <ChangedLines
            title="Lines that change, in all periods"
            moved={comparePlans.movedLines}
            names={[name, 'Re-plan']}
          />
        )}
      </QueryView>
    </>
  );
}

export function ReplanOutcome({ plan, cycle }: { plan: Replan; cycle: ReplanScenario['cycle'] }): ReactNode {
  const format = useFormat();
  const approvedPlans = cycle.approvals.map((approval) => approval.plan);
  // A re-plan that has been approved is the plan of record itself, so it is set against the one that it replaced.
  const others = approvedPlans.filter(({ id }) => id !== plan.id);
  const baseline = others.at(0);
  const comparable = baseline && countsPeople(baseline) === countsPeople(plan);
  const name = plan.isPlanOfRecord ? 'Previous plan of record' : 'Plan of record';
  const approved = approvedBaseline(plan, cycle);
  const rows = plan.periods.map((now) => ({ now, planned: plannedIn(others, now.period)?.figures }));
  const closed = rows.filter(({ now }) => now.closed);
  const figures = [
    {
      label: 'Actual spend so far',
      measure: 'spend',
      before: sum(closed, ({ planned }) => planned?.spend),
      after: sum(closed, ({ now }) => now.spend),
    },
    { label: 'Spend, all periods', measure: 'spend', before: baseline?.totalSpend ?? 0, after: plan.totalSpend },
    { label: reachLabel(plan), measure: 'reach', before: baseline?.totalReach ?? 0, after: plan.totalReach },
  ] as const;

  return (
    <>
      {plan.stale && (
        <Notice tone="warn">The scenario has changed since this re-plan. Solve it again to bring it up to date.</Notice>
      )}
      {!baseline && (
        <Notice tone="neutral">
          No other plan has been approved for this cycle, so there is nothing to set this one against.
        </Notice>
      )}
      {baseline && !comparable && (
        <Notice tone="warn">One plan counts people and the other exposures, so their reach cannot be compared.</Notice>
      )}
      <Stats>
        {figures.map((figure) =>
          baseline ? (
            <ChangeStat key={figure.label} against="Approved" {...figure} />
          ) : (
            <Stat
              key={figure.label}
              label={figure.label}
              value={(figure.measure === 'spend' ? format.compactMoney : format.compact)(figure.after)}
            />
          ),
        )}
        {baseline && comparable ? (
          <AttainmentChange
            label="Attainment of approved goals"
            against="Approved"
            before={baseline.periods}
            after={plan.periods}
            goalsFrom={(approved ?? baseline).periods}
          />
        ) : (
          <AttainmentStat plan={plan} approved={approved} />
        )}
      </Stats>
      <AttainmentChart plan={plan} approved={approved} />
      {baseline && (
        <>
          <PlanAgainstActual rows={rows} />
          <WhatChanged plan={plan} baseline={baseline} name={name} />
        </>
      )}
    </>
  );
}
