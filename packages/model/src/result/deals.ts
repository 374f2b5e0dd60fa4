import { creditAt } from '../check/deals.js';
import { dealSpend } from '../check/figures.js';
import type { Deal } from '../horizon/deals.js';
import type { Figures } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { DealResult } from './types.js';

/** What the deal's lines cost in closed periods, and what the plan keeps of their bookings in open ones. */
function firmSpend(deal: Deal, figures: Figures[]): Pick<DealResult, 'actualSpend' | 'bookedSpend'> {
  let booked = 0;
  for (const { period: index, items } of deal.lines.parts) {
    const { period, insertions } = figures[index];
    if (period.actuals) continue;
    for (const line of items) {
      const booking = period.bookings.get(line);
      if (booking) booked += booking.price * Math.min(insertions[line], booking.insertions);
    }
  }
  const closed = figures.filter(({ period }) => period.actuals);
  return { actualSpend: toMoney(dealSpend(deal, closed)), bookedSpend: toMoney(booked) };
}

/** Each deal against its tiers, in the order of the table. `figures` are of every period. */
export function dealResults(figures: Figures[]): DealResult[] {
  return figures
    .flatMap(({ credits }) => credits)
    .sort((a, b) => a.deal.position - b.deal.position)
    .map(({ deal, spend, amount }) => {
      const { name, vendor, applies, periods, tiers } = deal;
      const next = tiers.find(({ from }) => from > spend);
      return {
        deal: name,
        vendor,
        applies,
        firstPeriod: figures[periods[0]].period.name,
        lastPeriod: figures[periods.at(-1)!].period.name,
        tiers: tiers.map(({ from, discount }) => ({ fromSpend: toMoney(from), discount })),
        spend: toMoney(spend),
        ...firmSpend(deal, figures),
        discount: tiers.findLast(({ from }) => from <= spend)?.discount ?? 0,
        credit: toMoney(amount),
        toNextTier: next ? toMoney(next.from - spend) : null,
        creditAtNextTier: next ? toMoney(creditAt(deal, next.from)) : null,
      };
    });
}
