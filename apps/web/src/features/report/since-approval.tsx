import type { ReactNode } from 'react';
import { nameOf, type Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { findCampaign, unitOf, writeValue } from '../plan/campaign-data';
import { sameName } from '../plan/figures';
import { planTitle } from '../plan/plan-badges';
import { countsPeople } from '../plan/plan-data';
import { hasCampaigns } from '../plan/score';
import { approvedBy } from './approval';
import { effectOf, listOf, moreOrLess } from './difference';
import type { ReportedPlan, Totals } from './report-data';
import { Section } from './section';

/** Whether the products' reach in the plan approved before counts the same thing. */
export function isReachAlike(plan: ReportedPlan): boolean {
  return !!plan.outcome && countsPeople(plan.outcome.approvedPlan) === countsPeople(plan);
}

function changesToBrief(plan: ReportedPlan, before: Totals, format: Format): string[] {
  const now = plan.results.totals;
  const namesIn = (totals: Totals): string[] =>
    hasCampaigns(plan)
      ? totals.campaigns.map(({ campaign }) => campaign)
      : totals.products.map(({ product }) => product);
  const only = (one: Totals, other: Totals): string[] =>
    namesIn(one)
      .filter((name) => !namesIn(other).some((own) => sameName(own, name)))
      .map(nameOf);
  const retargeted = plan.ownGoals.flatMap((own) => {
    const held = findCampaign(now.campaigns, own);
    if (own.goalComputed || own.goal === null || held?.goal === own.goal) return [];
    return `${nameOf(own.campaign)} (${unitOf(own)}: ${writeValue(own, own.goal, format)})`;
  });
  const lists = [
    ['New', only(now, before)],
    ['Dropped', only(before, now)],
    ['This plan aims at other targets than those above', retargeted],
  ] as const;
  return lists.flatMap(([label, names]) => (names.length > 0 ? `${label}: ${listOf(names)}.` : []));
}

export function SinceApproval({ plan }: { plan: ReportedPlan }): ReactNode {
  const format = useFormat();
  const { outcome, moneyMoved, changedLines, changeFees, baselineSource, reviewState } = plan;
  const title = 'What changed since the last approval';
  if (!outcome) {
    const isApproved = reviewState === 'APPROVED' || reviewState === 'REPLACED';
    return (
      <Section title={title}>
        <p>
          {isApproved ? 'This was the first plan approved' : 'No plan has been approved yet'} for{' '}
          {plan.scenario.cycle.name}.
        </p>
      </Section>
    );
  }
  const { approvedPlan } = outcome;
  const [before, now] = [outcome.all.approved, plan.results.totals];
  const sentences = [
    `The budget is ${moreOrLess(now.budget - before.budget, format.compactMoney)}, and the plan spends ${moreOrLess(now.spend - before.spend, format.compactMoney)}.`,
    effectOf(before, now, format, { withReach: !hasCampaigns(plan) && isReachAlike(plan) }),
    baselineSource?.plan.id === approvedPlan.id &&
      changedLines > 0 &&
      `It changes ${format.count(changedLines, 'buy')}, which moves ${format.compactMoney(moneyMoved)} and costs ${changeFees > 0 ? `${format.money(changeFees)} in` : 'no'} cancellation fees.`,
    ...changesToBrief(plan, before, format),
  ];
  return (
    <Section title={title}>
      <p>{sentences.filter(Boolean).join(' ')}</p>
      <p className="text-muted">
        This and the Change columns are against {planTitle(approvedPlan)}, approved {approvedBy(approvedPlan, format)}.
      </p>
    </Section>
  );
}
