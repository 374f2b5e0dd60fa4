import { figuresOfAll } from '../check/figures.js';
import { groupBy } from '../group-by.js';
import type { Figures, Scenario } from '../horizon/horizon.js';
import { lineKey } from '../horizon/naming.js';
import { vendorOf, type Period } from '../horizon/period.js';
import { toMoney } from '../money.js';
import { chargesOf } from '../result/lines.js';
import { nameKey } from '../tables/index.js';
import { sumMoney } from './totals.js';
import type { DeliveryLine, Intended, LineAmount } from './types.js';

type Entry = Intended['adjustments'][number] & { side: 'planned' | 'booked' | 'actual' };

/** The fees of earlier cancellations are owed whatever runs, so they count as booked. */
function feesPaid(period: Period): Entry[] {
  return [...period.bookings].map(([line, { feesPaid }]) => ({
    period: period.name,
    product: lineKey(period, line).product,
    kind: 'cancel_fee',
    name: vendorOf(period, line),
    spend: toMoney(feesPaid),
    side: 'booked',
  }));
}

function incurred(figures: Figures): Entry[] {
  return figures.period.actuals ? chargesOf(figures).map((entry) => ({ ...entry, side: 'actual' })) : [];
}

/** The fixed costs, fees and credits, each as a line with no audience. */
export function adjustmentLines({ periods }: Scenario, planned: Intended['adjustments']): DeliveryLine[] {
  const ran = periods.map(({ actuals, cost }) => actuals?.insertions ?? new Float64Array(cost.length));
  const entries = [
    ...planned.map((entry): Entry => ({ ...entry, side: 'planned' })),
    ...periods.flatMap(feesPaid),
    ...figuresOfAll(periods, ran, []).flatMap(incurred),
  ].filter(({ spend }) => spend !== 0);
  const closed = new Set(periods.flatMap(({ name, actuals }) => (actuals ? [name] : [])));
  const dealers = new Map(periods.flatMap(({ deals }) => deals).map(({ name, vendor }) => [nameKey(name), vendor]));
  const alike = groupBy(entries, ({ period, product, kind, name }) =>
    JSON.stringify([period, product, kind, nameKey(name)]),
  );
  return [...alike.values()].flatMap((same): DeliveryLine[] => {
    const [{ period, product, kind, name }] = same;
    if (kind === 'carry_over' || kind === 'competitor') return [];
    const amountOf = (side: Entry['side']): LineAmount => ({
      spend: sumMoney(same, (entry) => (entry.side === side ? entry.spend : 0)),
      insertions: 0,
      impressions: 0,
      points: 0,
    });
    const actual = closed.has(period) ? amountOf('actual') : null;
    return [
      {
        ...{ period, segment: '', medium: '', vehicle: '', slot: '', product, kind },
        name: kind === 'cancel_fee' ? '' : name,
        vendor: { fixed_cost: '', cancel_fee: name, deal_credit: dealers.get(nameKey(name)) ?? '' }[kind],
        ...{ order: '', unit: '', unitsEach: 0, campaigns: [] },
        ...{ planned: amountOf('planned'), booked: amountOf('booked'), actual, paidFor: actual },
        ...{ undelivered: 0, notRun: 0 },
      },
    ];
  });
}
