import { carriedOver, effective, lineSpend, type Figures } from '../check/figures.js';
import type { NetAudiences } from '../features/net-reach/check.js';
import { toMoney } from '../money.js';
import type { Adjustment, Line } from './types.js';
import { fewestAllowed, mostAllowed } from '../features/bounds/read.js';
import { lineKey } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';

/** A cell that was bought or paid for. Its spend is in ticks. */
export interface Credit {
  cell: number;
  spend: number;
  reach: number;
  retained: number;
  impressions: number;
}

/** For each product: the total reach that one unit of its own reach causes. */
function influences({ effects, products }: Period): number[] {
  return products.map((_, from) => effects.reduce((sum, received) => sum + received[from], 0));
}

/** Credits each line with its own reach and the cross effects that it causes, or with its share of the people reached. */
export function creditLines(figures: Figures, net: NetAudiences): Credit[] {
  const { period, insertions } = figures;
  const { deliveries, firstDelivery, reach, retained, customers } = period.audiences;
  const products = period.products.length;
  const influence = influences(period);
  const credits: Credit[] = [];
  for (let placement = 0; placement < period.placements.length; placement++) {
    for (const product of period.shownProducts) {
      const cell = placement * products + product;
      const bought = insertions[cell];
      if (bought === 0 && !period.actuals?.spend[cell]) continue;
      const credit = { cell, spend: lineSpend(figures, cell), reach: 0, retained: 0, impressions: 0 };
      const worth = effective(bought, period.response[cell]);
      for (let delivery = firstDelivery[placement]; delivery < firstDelivery[placement + 1]; delivery++) {
        const contact = delivery * products + product;
        const market = deliveries[delivery].segment * products + product;
        credit.impressions += deliveries[delivery].audience * bought;
        if (period.settings.reach_measure !== 'net') {
          credit.reach += reach[contact] * worth * influence[product];
          credit.retained += retained[contact] * worth;
        } else if (net.people[market] > 0) {
          const exposures = bought * Math.min(customers[contact], period.populations![market]);
          credit.reach += (net.people[market] * exposures) / net.exposures[market];
        }
      }
      credits.push(credit);
    }
  }
  return credits;
}

function positionOf({ actuals, bounds }: Period, cell: number, bought: number): Line['position'] {
  if (actuals) return 'actual';
  const [fewest, most] = [fewestAllowed(bounds, cell), mostAllowed(bounds, cell)];
  if (fewest === most && bought === most) return 'fixed';
  if (bought >= most) return 'maximum';
  return bought <= Math.max(fewest, bounds.minIfBought[cell]) ? 'minimum' : 'between';
}

export function lineOf({ period, insertions }: Figures, { cell, spend, reach, impressions }: Credit): Line {
  const { bounds, prices } = period;
  const { segment, medium, vehicle, slot, product } = lineKey(period, cell);
  return {
    period: period.name,
    segment,
    medium,
    vehicle,
    slot,
    product,
    insertions: insertions[cell],
    spend: toMoney(spend),
    reach,
    impressions,
    unit: prices.unitOf(cell),
    units: prices.units[cell] * insertions[cell],
    min: bounds.min[cell],
    max: bounds.max[cell] < Infinity ? bounds.max[cell] : null,
    position: positionOf(period, cell, insertions[cell]),
  };
}

/** For each product: the own reach that it keeps from what was bought before. */
export function carriedReach(period: Period, previous: Figures | undefined): Float64Array {
  const carried = new Float64Array(period.products.length);
  const contacts = period.settings.reach_measure === 'net' ? 0 : (period.audiences.carryOver?.length ?? 0);
  for (let contact = 0; contact < contacts; contact++) {
    carried[contact % carried.length] += carriedOver(period, previous, contact);
  }
  return carried;
}

export function adjustmentsOf(period: Period, carried: Float64Array): Adjustment[] {
  const adjustments: Adjustment[] = [];
  const add = (product: number, kind: Adjustment['kind'], name: string, spend: number, reach: number) => {
    const owner = period.dimensions.product.names[product] ?? '';
    adjustments.push({ period: period.name, product: owner, kind, name, spend, reach });
  };
  const influence = influences(period);
  for (const { product, name, amount } of period.fixedCosts) add(product, 'fixed_cost', name, toMoney(amount), 0);
  period.products.forEach(({ competitors }, product) => {
    if (carried[product] > 0) add(product, 'carry_over', '', 0, carried[product] * influence[product]);
    if (period.settings.reach_measure === 'net') return;
    for (const { name, reach } of competitors) add(product, 'competitor', name, 0, reach);
  });
  return adjustments;
}
