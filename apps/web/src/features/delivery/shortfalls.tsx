import { TriangleAlert } from 'lucide-react';
import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Card, Notice, useFold } from '@/ui';
import { sum } from '../plan/figures';
import type { Supply } from './delivery-data';

function Shortfall({ supply }: { supply: Supply }): ReactNode {
  const format = useFormat();
  const { vendor, medium, inPoints, actual, paidFor, delivered, undelivered, notRun } = supply;
  const measure = inPoints ? 'points' : 'impressions';
  const write = (amount: number): string => (inPoints ? format.number(amount, 1) : format.compact(amount));
  const share = inPoints ? actual.points / paidFor.points : delivered;
  return (
    <p className="min-w-0 break-words">
      <span className="font-semibold">{[vendor, medium].filter(Boolean).join(', ') || 'Unnamed'}</span>
      {undelivered > 0 && (
        <>
          {' '}
          delivered {format.percent(share)} of its audience: {write(paidFor[measure] - actual[measure])} {measure} short
          of the {write(paidFor[measure])} paid for. The shortfall is worth{' '}
          <span className="font-semibold">{format.money(undelivered)}</span>.
        </>
      )}
      {notRun > 0 &&
        `${undelivered > 0 ? ' It also' : ''} did not run booked insertions worth ${format.money(notRun)}, for which there is no fee.`}
    </p>
  );
}

/** Under-delivery in words, for each vendor and medium. */
export function Shortfalls({ supplies }: { supplies: readonly Supply[] }): ReactNode {
  const format = useFormat();
  const short = supplies.filter(({ undelivered, notRun }) => undelivered > 0 || notRun > 0);
  const extra = sum(supplies, ({ undelivered }) => Math.max(0, -undelivered));
  const { rowClass, button } = useFold(short.length);
  if (short.length === 0) {
    return (
      <Notice tone="neutral">
        No under-delivery is recorded. A line counts as delivered in full until its actuals say otherwise.
      </Notice>
    );
  }
  return (
    <Card
      title="Under-delivery"
      description={`Audience that was paid for and did not come, valued at what its lines cost.${extra > 0 ? ` The totals are after extra audience elsewhere, worth ${format.money(extra)}.` : ''}`}
    >
      <ul className="space-y-2">
        {short.map((supply, index) => (
          <li key={index} className={rowClass(index) || undefined}>
            <div className="flex gap-2.5">
              <TriangleAlert aria-hidden className="mt-0.5 size-4 shrink-0 text-warn" />
              <Shortfall supply={supply} />
            </div>
          </li>
        ))}
      </ul>
      {button}
    </Card>
  );
}
