// How far deals can lower what a budget must pay. It only ever overstates that, so a shortage that remains is certain.
import { creditAt } from '../check/deals.js';
import { dealSpend, lineSpend } from '../check/figures.js';
import type { Deal } from '../horizon/deals.js';
import type { Horizon } from '../horizon/horizon.js';
import { atMinimums, mostAllowed } from '../horizon/period.js';

/** A deal that ends in an open period, if every line has only its minimum. Money is in ticks. */
export interface Prospect {
  deal: Deal;
  spend: number;
  /** The most that its spend can rise to. */
  most: number;
  /** Keeping bookings raises the spend, and saves their fees: at most this much, and this share of their price. */
  fees: number;
  highestFee: number;
  /** The most that all of its vendor's deals give back in any of its periods, as a share. */
  overlap: number;
}

const topOf = ({ tiers }: Deal) => tiers.at(-1)!.discount;

export function prospectsOf({ past, periods }: Horizon): Prospect[] {
  const deals = periods.flatMap((period) => period.deals);
  if (deals.length === 0) return [];
  const fewest = periods.map(atMinimums);
  const most = periods.map((period) => ({
    period,
    insertions: period.cost.map((_, line) => mostAllowed(period.bounds, line)),
  }));
  return deals.map((deal) => {
    const spent = dealSpend(deal, past);
    const own = deals.filter(({ vendor }) => vendor === deal.vendor);
    const runningIn = (period: number) => own.filter((other) => other.periods.includes(period));
    const overlap = Math.max(...deal.periods.map((at) => runningIn(at).reduce((sum, one) => sum + topOf(one), 0)));
    const prospect = { deal, spend: spent, most: spent, fees: 0, highestFee: 0, overlap };
    for (const { period, items } of deal.lines.parts.filter(({ period }) => period >= past.length)) {
      const [low, high] = [fewest[period - past.length], most[period - past.length]];
      for (const line of items) {
        prospect.spend += lineSpend(low, line);
        prospect.most += high.insertions[line] < Infinity ? lineSpend(high, line) : Infinity;
        const { insertions = 0, price = 0, fee = 0 } = low.period.bookings.get(line) ?? {};
        if (insertions <= low.insertions[line]) continue;
        prospect.fees += fee * price * (insertions - low.insertions[line]);
        prospect.highestFee = Math.max(prospect.highestFee, fee);
      }
    }
    return prospect;
  });
}

/** The most by which a deal's credit can exceed `charged` times what it costs to raise its spend. */
function mostGain({ deal, spend, most, fees, highestFee }: Prospect, charged: number): number {
  const costOf = (more: number) => more - Math.min(fees, more * highestFee);
  // Between these points both the credit and the cost are straight lines.
  const points = [spend, most, spend + (fees > 0 ? fees / highestFee : 0), ...deal.tiers.map(({ from }) => from)];
  const within = points.filter((point) => point >= spend && point <= most && point < Infinity);
  return Math.max(...within.map((point) => creditAt(deal, point) - charged * costOf(point - spend)));
}

/**
 * The most that these deals can take off a budget which must pay for its lines' minimums, and `committed` on top.
 * Further spend either goes towards a tier, at its cost, or is a part of `committed`. Each view gives a true limit, and
 * deals that share lines share that cost by their discounts.
 */
export function mostCredit(prospects: Prospect[], committed: number): number {
  if (prospects.length === 0) return 0;
  const limits = [1, Math.max(...prospects.map(({ overlap }) => overlap))].map((charged) =>
    prospects.reduce(
      (sum, one) => sum + (one.overlap > 0 ? mostGain(one, (charged * topOf(one.deal)) / one.overlap) : 0),
      charged * committed,
    ),
  );
  return Math.round(Math.min(...limits));
}
