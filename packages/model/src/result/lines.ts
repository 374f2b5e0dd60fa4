import { lineSpend } from '../check/figures.js';
import type { Attribution } from '../features/kinds.js';
import type { Figures } from '../horizon/horizon.js';
import { lineKey } from '../horizon/naming.js';
import { fewestAllowed, mostAllowed, type Period } from '../horizon/period.js';
import { toMoney } from '../money.js';
import { feesOf } from './fees.js';
import type { Adjustment, Line } from './types.js';

/** A line that was bought or paid for. Its spend is in ticks. */
export interface Credit {
  line: number;
  spend: number;
  reach: number;
  retained: number;
  impressions: number;
}

export function creditLines(figures: Figures, attribution: Attribution): Credit[] {
  const { period, insertions } = figures;
  const { firstDelivery, impressions: audiences } = period.audiences;
  const credits: Credit[] = [];
  for (let placement = 0; placement < period.placements.length; placement++) {
    for (const product of period.shownProducts) {
      const line = placement * period.productCount + product;
      if (insertions[line] === 0 && !period.actuals?.spend[line]) continue;
      let impressions = 0;
      for (let delivery = firstDelivery[placement]; delivery < firstDelivery[placement + 1]; delivery++) {
        impressions += audiences[delivery * period.productCount + product] * insertions[line];
      }
      const { reach, retained } = attribution.ofLine(line);
      credits.push({ line, spend: lineSpend(figures, line), reach, retained, impressions });
    }
  }
  return credits;
}

function positionInBounds({ actuals, bounds }: Period, line: number, bought: number): Line['position'] {
  if (actuals) return 'actual';
  const [fewest, most] = [fewestAllowed(bounds, line), mostAllowed(bounds, line)];
  if (fewest === most && bought === most) return 'fixed';
  if (bought >= most) return 'maximum';
  return bought <= Math.max(fewest, bounds.minIfBought[line]) ? 'minimum' : 'between';
}

/** The unit in which a planner counts a line, and how many of them one insertion is. */
export function tradedIn(period: Period, line: number): [string, number] {
  const { basis, audience } = period.placements[Math.floor(line / period.productCount)];
  if (basis === 'cpm') return ['impressions', audience];
  return basis === 'cpp' ? ['points', 1] : [period.unitOf(line), period.units[line]];
}

export function lineOf({ period, insertions }: Figures, { line, spend, reach, impressions }: Credit): Line {
  const { bounds } = period;
  const [unit, units] = tradedIn(period, line);
  const { segment, medium, vehicle, slot, product } = lineKey(period, line);
  return {
    period: period.name,
    segment,
    medium,
    vehicle,
    slot,
    product,
    insertions: insertions[line],
    spend: toMoney(spend),
    reach,
    impressions,
    unit,
    units: units * insertions[line],
    min: bounds.min[line],
    max: bounds.max[line] < Infinity ? bounds.max[line] : null,
    position: positionInBounds(period, line, insertions[line]),
  };
}

function ownerOf({ name, dimensions }: Period, product: number): Pick<Adjustment, 'period' | 'product'> {
  return { period: name, product: dimensions.product.names[product] ?? '' };
}

/** The adjustments that are money. */
export function chargesOf(figures: Figures): Adjustment[] {
  const { period, credits } = figures;
  const charge = (kind: Adjustment['kind'], product: number, name: string, amount: number): Adjustment => ({
    ...ownerOf(period, product),
    kind,
    name,
    spend: toMoney(amount),
    reach: 0,
  });
  return [
    ...period.fixedCosts.map(({ product, name, amount }) => charge('fixed_cost', product, name, amount)),
    ...feesOf(figures).map(({ product, vendor, amount }) => charge('cancel_fee', product, vendor, amount)),
    ...credits.flatMap(({ deal, amount }) => (amount > 0 ? charge('deal_credit', -1, deal.name, -amount) : [])),
  ];
}

export function adjustmentsOf(figures: Figures, attribution: Attribution): Adjustment[] {
  return [
    ...chargesOf(figures),
    ...attribution.adjustments.map(({ product, kind, name, reach }) => ({
      ...ownerOf(figures.period, product),
      kind,
      name,
      spend: 0,
      reach,
    })),
  ];
}
