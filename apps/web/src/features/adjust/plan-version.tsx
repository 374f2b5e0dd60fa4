import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { Difference } from '../variation/change-stat';
import type { PlanTotals } from '../variation/trial';

interface FiguresProps {
  outcome: PlanTotals;
  /** What the changes are from. */
  optimum?: PlanTotals;
}

export function FiguresAgainstOptimum({ outcome, optimum }: FiguresProps): ReactNode {
  const format = useFormat();
  // Goals ignore pins, so every version has the optimum's.
  const [attained, best] = [outcome, optimum ?? outcome].map(({ totals }) => totals.attainment);
  const figure = (label: string, value: string, exact: string, change: ReactNode): ReactNode => (
    <div data-stat={label} className="min-w-0">
      <dt className="text-xs text-muted">{label}</dt>
      <dd title={exact} className="text-base font-semibold tabular-nums">
        {value}
      </dd>
      {change && <dd className="text-[0.8125rem]">{change}</dd>}
    </div>
  );
  const { totalSpend: spend, totalReach: reach } = outcome;

  return (
    <dl className="grid grid-cols-3 gap-2">
      {figure(
        'Spend',
        format.compactMoney(spend),
        format.money(spend),
        optimum && <Difference measure="spend" before={optimum.totalSpend} after={spend} />,
      )}
      {figure(
        'Reach',
        format.compact(reach),
        format.number(reach),
        optimum && <Difference measure="reach" before={optimum.totalReach} after={reach} />,
      )}
      {attained !== null &&
        best !== null &&
        figure(
          'Attainment',
          format.percent(attained, 2),
          format.percent(attained, 4),
          optimum && (
            <Delta value={attained - best} format={(size) => `${format.number(100 * size, 2)} pts`} better="higher" />
          ),
        )}
    </dl>
  );
}

interface PlanVersionProps {
  title: string;
  description: string;
  busy?: boolean;
  children: ReactNode;
}

/** One version of the plan, in the card that sets them against each other. */
export function PlanVersion({ title, description, busy, children }: PlanVersionProps): ReactNode {
  return (
    <section
      aria-label={title}
      aria-busy={busy}
      className="space-y-3 border-t px-4 py-4 transition-opacity aria-busy:opacity-50 aria-busy:delay-500 sm:px-5"
    >
      <div>
        <h3 className="font-semibold">{title}</h3>
        <p className="text-[0.8125rem] text-muted">{description}</p>
      </div>
      {children}
    </section>
  );
}
