import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import type { Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { attainment, costPerThousand, ratio } from '../plan/figures';
import { planTitle, type LabelledPlan } from '../plan/plan-badges';
import { countsPeople, reachLabel, type FiguredPlan } from '../plan/plan-data';
import { letterOf } from './plans';

type Plan = FiguredPlan & LabelledPlan;

interface Measure {
  label: string;
  of: (plan: Plan) => number | null;
  write: (value: number | null) => string;
  /** The measure is a share itself, so its change is in points. */
  isShare?: boolean;
  better?: 'higher' | 'lower';
}

function measures(plans: Plan[], format: Format): Measure[] {
  const [first] = plans;
  const sameKind = (plan: Plan): boolean => countsPeople(plan) === countsPeople(first);
  const share = { write: format.percent, isShare: true, better: 'higher' } as const;
  const all: Measure[] = [
    { label: 'Budget', of: (plan) => plan.totalBudget, write: format.money },
    { label: 'Spend', of: (plan) => plan.totalSpend, write: format.money },
    {
      label: plans.every(sameKind) ? reachLabel(first) : 'Reach',
      of: (plan) => plan.totalReach,
      write: format.number,
      better: 'higher',
    },
    {
      label: 'Cost per 1,000',
      of: (plan) => costPerThousand({ spend: plan.totalSpend, reach: plan.totalReach }),
      write: format.price,
      better: 'lower',
    },
    {
      label: first.isPlanOfRecord ? 'Attainment of approved goals' : "Attainment of A's goals",
      of: (plan) => (sameKind(plan) ? attainment(plan.periods, first.periods) : null),
      ...share,
    },
    { label: 'Attainment of its own goals', of: (plan) => attainment(plan.periods), ...share, better: undefined },
  ];
  return all.filter((measure) => plans.some((plan) => measure.of(plan) !== null));
}

export function HeadlineDifferences({ plans }: { plans: Plan[] }): ReactNode {
  const format = useFormat();

  function cell({ of, write, isShare, better }: Measure, plan: Plan, position: number): ReactNode {
    const [value, base] = [of(plan), of(plans[0])];
    const difference = position > 0 && value !== null && base !== null ? value - base : null;
    const relative = difference === null || isShare ? null : ratio(difference, base);
    return (
      <div className="flex flex-col items-end">
        <span className="font-semibold">{write(value)}</span>
        {difference !== null && (
          <span className="text-[0.8125rem]">
            <Delta value={difference} format={isShare ? format.points : write} better={better} />
            {!!relative && Math.abs(relative) >= 0.0005 && (
              <span className="text-muted max-sm:hidden"> ({format.percent(Math.abs(relative))})</span>
            )}
          </span>
        )}
      </div>
    );
  }

  return (
    <ChartCard
      title="Headline differences"
      description="Changes are from A."
      rows={measures(plans, format)}
      columns={[
        { header: 'Measure', value: ({ label }) => label },
        ...plans.map((plan, position) => ({
          header: `${letterOf(position)}: ${planTitle(plan)}`,
          numeric: true,
          value: (measure: Measure) => measure.of(plan),
          cell: (measure: Measure) => cell(measure, plan, position),
        })),
      ]}
    />
  );
}
