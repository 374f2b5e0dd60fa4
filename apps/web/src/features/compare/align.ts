import { groupBy, nameKey } from '@reachplan/model/tables';
import type { Amounts } from '../plan/breakdown';
import { productTotals, sum } from '../plan/figures';
import type { PlanWithFigures } from '../plan/plan-data';

export type Compared = 'product' | 'medium' | 'segment' | 'period';

export interface AlignedRow {
  /** Null for what belongs to no member. */
  name: string | null;
  /** One for each plan. Null where the plan has no such member. */
  values: (number | null)[];
}

type Plan = Pick<PlanWithFigures, 'periods' | 'totalSpend' | 'totalReach'>;

function membersOf({ periods }: Plan, dimension: Compared): (Amounts & { name: string })[] {
  switch (dimension) {
    case 'product':
      return productTotals(periods).map((total) => ({ ...total, name: total.product }));
    case 'medium':
      return periods.flatMap(({ media }) => media.map((result) => ({ ...result, name: result.medium })));
    case 'segment':
      return periods.flatMap(({ segments }) => segments.map((result) => ({ ...result, name: result.segment })));
    case 'period':
      return periods.map((result) => ({ ...result, name: result.period }));
  }
}

export function totalsOf(plans: readonly Plan[], measure: keyof Amounts): number[] {
  return plans.map((plan) => (measure === 'spend' ? plan.totalSpend : plan.totalReach));
}

/** The plans' members side by side, whichever of them have each. Every plan's column adds up to its total. */
export function align(plans: readonly Plan[], dimension: Compared, measure: keyof Amounts): AlignedRow[] {
  const members = plans.flatMap((plan, position) =>
    membersOf(plan, dimension).map((member) => ({ ...member, position })),
  );
  const rows = [...groupBy(members, ({ name }) => nameKey(name)).values()].map((named) => ({
    name: named[0].name,
    values: plans.map((_, position) => {
      const own = named.filter((member) => member.position === position);
      return own.length > 0 ? sum(own, (member) => member[measure]) : null;
    }),
  }));

  const rest = totalsOf(plans, measure).map((total, position) => {
    const left = total - sum(rows, ({ values }) => values[position]);
    return Math.abs(left) > 1e-9 * Math.abs(total) ? left : 0;
  });
  return rest.some((left) => left !== 0) ? [...rows, { name: null, values: rest }] : rows;
}

/** How far a plan's value is from the first plan's. A missing value is nothing bought. */
export function change(values: readonly (number | null)[], position: number): number {
  return (values[position] ?? 0) - (values[0] ?? 0);
}
