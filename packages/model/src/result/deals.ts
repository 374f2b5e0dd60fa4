import { creditAt } from '../check/deals.js';
import type { Figures } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { DealResult } from './types.js';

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
        discount: tiers.findLast(({ from }) => from <= spend)?.discount ?? 0,
        credit: toMoney(amount),
        toNextTier: next ? toMoney(next.from - spend) : null,
        creditAtNextTier: next ? toMoney(creditAt(deal, next.from)) : null,
      };
    });
}
