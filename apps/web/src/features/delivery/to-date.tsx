import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Delta, Notice, Stat, Stats } from '@/ui';
import { type Figures, runsOf, type Total } from './delivery-data';
import { Shortfalls } from './shortfalls';

/** The closed periods in brief. */
export function ToDate({ figures, toDate }: { figures: Figures; toDate: NonNullable<Total['toDate']> }): ReactNode {
  const format = useFormat();
  const { total, periods } = figures;
  const unplanned = runsOf(periods, ({ closed, planned }) => closed && !planned);
  const money = (amount: number) => ({ value: format.compactMoney(amount), exact: format.money(amount) });
  const ofAll = (amount: number): string => `of ${format.compactMoney(amount)} in all`;

  return (
    <>
      {unplanned && (
        <Notice tone="warn">
          No plan was approved while {unplanned} could still be planned, so “Planned” has nothing for that time.
        </Notice>
      )}
      <Stats>
        <Stat label="Planned to date" {...money(toDate.planned.spend)} note={ofAll(total.planned.spend)} />
        <Stat label="Booked to date" {...money(toDate.booked.spend)} note={ofAll(total.booked.spend)} />
        <Stat
          label="Actual to date"
          {...money(toDate.actual.spend)}
          note={
            !unplanned && (
              <>
                <Delta value={toDate.actual.spend - toDate.planned.spend} format={format.compactMoney} /> against the
                plan
              </>
            )
          }
        />
        <Stat
          label={toDate.undelivered < 0 ? 'Extra audience' : 'Undelivered'}
          {...money(Math.abs(toDate.undelivered))}
          note={toDate.delivered !== null && `${format.percent(toDate.delivered)} of impressions came`}
        />
      </Stats>
      <Shortfalls supplies={figures.supplies} />
    </>
  );
}
