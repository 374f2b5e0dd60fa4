import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { href } from '@/lib/url';
import { Link, type Column } from '@/ui';
import { PlanBadges, type LabelledPlan } from '../plan/plan-badges';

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
export function usePlanColumns<Row>(planOf: (row: Row) => LabelledPlan | null): Column<Row>[] {
  const format = useFormat();
  const column = (header: string, write: (plan: LabelledPlan) => string): Column<Row> => ({
    header,
    numeric: true,
    secondary: true,
    cell(row) {
      const plan = planOf(row);
      return plan ? write(plan) : '–';
    },
  });
  return [
    column('Spend', (plan) => format.compactMoney(plan.totalSpend)),
    column('Reach', (plan) => format.compact(plan.totalReach)),
    column('Cost per 1,000', (plan) => format.price(plan.costPerThousand)),
  ];
}
