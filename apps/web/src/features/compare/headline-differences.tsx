import type { ReactNode } from 'react';
import { ChartCard } from '@/charts';
import type { Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { ratio } from '../plan/figures';
import type { LabelledPlan } from '../plan/plan-badges';
import { countsPeople, reachLabel, type PlanWithFigures } from '../plan/plan-data';
import { letterOf } from './plan-letter';

type Plan = PlanWithFigures & LabelledPlan & { againstFirst: { attainment: number | null } };

/** A smaller change rounds to 0.0%. */
const LEAST_SHARE = 0.0005;

interface Measure {
  label: string;
  of: (plan: Plan) => number | null;
  write: (value: number | null) => string;
  /** The measure is a share itself, so its change is in points. */
  isShare?: boolean;
  better?: 'higher' | 'lower';
}

function measures(plans: Plan[], withReach: boolean, format: Format): Measure[] {
  const [first] = plans;
  const sameKind = (plan: Plan): boolean => countsPeople(plan) === countsPeople(first);
  const ofReach: Measure[] = [
    {
      label: plans.every(sameKind) ? reachLabel(first) : 'Reach',
      of: (plan) => plan.totalReach,
      write: format.number,
      better: 'higher',
    },
    {
      label: 'Cost per 1,000',
      of: (plan) => plan.costPerThousand,
      write: format.price,
      better: 'lower',
    },
  ];
  const all: Measure[] = [
    { label: 'Budget', of: (plan) => plan.totalBudget, write: format.money },
    { label: 'Spend', of: (plan) => plan.totalSpend, write: format.money },
    ...(withReach ? ofReach : []),
    {
      label: `Attainment of A's ${first.isPlanOfRecord ? 'approved ' : ''}goals`,
      of: (plan) => plan.againstFirst.attainment,
      write: format.percent,
      isShare: true,
      better: 'higher',
    },
  ];
  return all.filter((measure) => plans.some((plan) => measure.of(plan) !== null));
}

function difference({ of }: Measure, plan: Plan, first: Plan): number | null {
  const [value, base] = [of(plan), of(first)];
  return value === null || base === null ? null : value - base;
}

/** Campaigns count different things, so total reach does not say which plan serves them better. */
function byGoals(plan: Plan, first: Plan, format: Format): string {
  const [own, base] = [plan, first].map(({ againstFirst }) => againstFirst.attainment);
  if (own === null || base === null) return '';
  return `, and attains ${format.percent(own)} of A's goals against ${format.percent(base)}`;
}

/** "B spends 12.6% less than A, for 11.0% less reach." */
function verdict(plan: Plan, first: Plan, letter: string, format: Format): string {
  const [spend, reach] = (['totalSpend', 'totalReach'] as const).map((total) => {
    const change = ratio(plan[total] - first[total], first[total]);
    if (change === null) return plan[total] > 0 ? 'more' : '';
    return Math.abs(change) < LEAST_SHARE ? '' : `${format.percent(Math.abs(change))} ${change > 0 ? 'more' : 'less'}`;
  });
  const byReach = countsPeople(plan) === countsPeople(first) ? `, for ${reach || 'the same'} reach` : '';
  const outcome = plan.campaigns.length + first.campaigns.length > 0 ? byGoals(plan, first, format) : byReach;
  return `${letter} spends ${spend ? `${spend} than` : 'the same as'} A${outcome}.`;
}

export function HeadlineDifferences({ plans, withReach }: { plans: Plan[]; withReach: boolean }): ReactNode {
  const format = useFormat();
  const [first, ...others] = plans;
  const isPair = others.length === 1;

  function delta(measure: Measure, plan: Plan): ReactNode {
    const change = difference(measure, plan, first);
    if (change === null) return null;
    const share = measure.isShare ? 0 : Math.abs(ratio(change, measure.of(first)) ?? 0);
    return (
      <div className="text-[0.8125rem]">
        <Delta value={change} format={measure.isShare ? format.points : measure.write} better={measure.better} />
        {share >= LEAST_SHARE && <span className="text-muted max-sm:hidden"> ({format.percent(share)})</span>}
      </div>
    );
  }

  return (
    <ChartCard
      title="Headline differences"
      description={
        <span className="text-sm text-ink">
          {others.map((plan, index) => verdict(plan, first, letterOf(index + 1), format)).join(' ')}
        </span>
      }
      rows={measures(plans, withReach, format)}
      stack={!isPair && (plans.length === 3 ? 3 : 2)}
      columns={[
        { header: 'Measure', value: ({ label }) => label },
        ...plans.map((plan, position) => ({
          header: letterOf(position),
          numeric: true,
          value: (measure: Measure) => measure.of(plan),
          cell: (measure: Measure) => (
            <>
              <span className="font-semibold">{measure.write(measure.of(plan))}</span>
              {position > 0 && (
                <div className={isPair ? 'md:hidden print:hidden' : undefined}>{delta(measure, plan)}</div>
              )}
            </>
          ),
        })),
        isPair && {
          header: 'B − A',
          numeric: true,
          secondary: true,
          value: (measure) => difference(measure, others[0], first),
          cell: (measure) => delta(measure, others[0]),
        },
      ]}
    />
  );
}
