import type { Deal } from '../../horizon/deals.js';
import type { Scenario } from '../../horizon/horizon.js';
import { easesBudget } from '../../horizon/pots.js';
import type { Reading } from '../../horizon/reading.js';

/** Why a deal's credit leaves no more to spend, or null if it does. */
function whyUncounted({ pots, periods, settings }: Scenario, deal: Deal): string | null {
  if (easesBudget({ pots, settings, past: periods.filter(({ actuals }) => actuals) }, deal)) return null;
  if (pots.length > 0) return 'no pot covers all of its periods';
  return 'some of its periods are closed, and what they leave is not rolled forward';
}

/** Warns of deals that can earn nothing, or whose credit cannot be spent. */
export function reviewDeals({ findings }: Reading, scenario: Scenario): void {
  for (const { deals, actuals } of scenario.periods) {
    for (const deal of deals) {
      const why = actuals ? null : whyUncounted(scenario, deal);
      if (deal.lines.parts.every(({ items }) => items.length === 0)) {
        const message = `${deal.vendor} sells nothing in the periods of the deal "${deal.name}", so it earns nothing.`;
        findings.warn({ ...deal.where('vendor'), message });
      } else if (why) {
        const message = `The credit of the deal "${deal.name}" counts towards no budget, because ${why}. It lowers the total spend, but leaves no more to spend.`;
        findings.warn({ ...deal.where('period'), message });
      }
    }
  }
}
