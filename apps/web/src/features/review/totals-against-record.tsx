import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { decidingFigures } from './against-record';
import { ChangesInBrief } from './changes-in-brief';
import type { ReviewedPlan } from './reviewed-plan';

/** What a decision is about: the plan's totals, and how they differ from those of the plan of record. */
export function TotalsAgainstRecord({ plan }: { plan: ReviewedPlan }): ReactNode {
  const format = useFormat();
  const record = plan.scenario.cycle.planOfRecord;
  return (
    <div className="rounded-xl bg-canvas p-3.5">
      <dl className="grid grid-cols-2 gap-4">
        {decidingFigures(plan, record, format).map(({ label, text, change, writeChange, better }) => (
          <div key={label} className="min-w-0">
            <dt className="text-xs text-muted">{label}</dt>
            <dd className="font-semibold break-words tabular-nums sm:text-base">{text}</dd>
            {change !== null && (
              <dd className="text-xs text-muted">
                <Delta value={change} format={writeChange} better={better} /> against the plan of record
              </dd>
            )}
          </div>
        ))}
      </dl>
      {plan.moneyMoved !== null && <ChangesInBrief planId={plan.id} />}
    </div>
  );
}
