import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { ChangesInBrief } from './changes-in-brief';
import type { ReviewedPlan } from './reviewed-plan';

/** What a decision is about: the plan's totals, and how they differ from those of the plan of record. */
export function TotalsAgainstRecord({ plan }: { plan: ReviewedPlan }): ReactNode {
  const format = useFormat();
  const record = plan.scenario.cycle.planOfRecord;
  const figures = [
    { label: 'Spend', key: 'totalSpend', write: format.money, better: undefined },
    { label: 'Reach', key: 'totalReach', write: format.number, better: 'higher' },
  ] as const;
  return (
    <div className="rounded-xl bg-canvas p-3.5">
      <dl className="grid grid-cols-2 gap-4">
        {figures.map(({ label, key, write, better }) => (
          <div key={key} className="min-w-0">
            <dt className="text-xs text-muted">{label}</dt>
            <dd className="font-semibold break-words tabular-nums sm:text-base">{write(plan[key])}</dd>
            {record && record.id !== plan.id && (
              <dd className="text-xs text-muted">
                <Delta value={plan[key] - record[key]} format={write} better={better} /> against the plan of record
              </dd>
            )}
          </div>
        ))}
      </dl>
      {plan.moneyMoved !== null && <ChangesInBrief planId={plan.id} />}
    </div>
  );
}
