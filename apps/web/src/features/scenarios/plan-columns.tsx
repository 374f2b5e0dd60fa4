import type { ReactNode } from 'react';
import type { Format } from '@/lib/format';
import { href } from '@/lib/url';
import { Link, type Column } from '@/ui';
import { attainmentColumn } from '../plan/attainment';
import { PlanBadges, type LabelledPlan } from '../plan/plan-badges';
import { hasCampaigns, type ScoredPlan } from '../plan/score';

export type ListedPlan = LabelledPlan & ScoredPlan;

export function PlanLink({ plan }: { plan: LabelledPlan }): ReactNode {
  return (
    <div className="flex flex-wrap items-center gap-x-2 gap-y-1">
      <Link className="link min-w-12" href={href('/plan', { id: plan.id })}>
        {plan.name}
      </Link>
      <PlanBadges plan={plan} />
    </div>
  );
}

/** The headline figures of each row's plan. */
export function planColumns<Row>(
  rows: readonly Row[],
  planOf: (row: Row) => ListedPlan | null,
  format: Format,
): Column<Row>[] {
  const column = (header: string, write: (plan: ListedPlan) => string): Column<Row> => ({
    header,
    numeric: true,
    secondary: true,
    cell(row) {
      const plan = planOf(row);
      return plan ? write(plan) : '–';
    },
  });
  const byReach = [
    column('Reach', (plan) => (hasCampaigns(plan) ? '–' : format.compact(plan.totalReach))),
    column('Cost per 1,000', (plan) => (hasCampaigns(plan) ? '–' : format.price(plan.costPerThousand))),
  ];
  return [
    column('Spend', (plan) => format.compactMoney(plan.totalSpend)),
    ...(rows.map(planOf).some((plan) => plan && !hasCampaigns(plan)) ? byReach : []),
    attainmentColumn(planOf, format),
  ];
}
