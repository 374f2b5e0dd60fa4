import type { Figures } from '../horizon/horizon.js';
import { countsContacts, type Quantity, type SliceTotal, type TotalPart } from '../horizon/slice.js';
import { lineSpend } from './figures.js';

function amountOf(figures: Figures, quantity: Quantity, item: number): number {
  const { period, insertions, exposures } = figures;
  if (quantity === 'spend') return lineSpend(figures, item);
  if (quantity === 'insertions') return insertions[item];
  if (quantity === 'units') return insertions[item] * period.units[item];
  if (quantity === 'reach') return exposures[item];
  const { productCount, audiences } = period;
  const { placement } = audiences.deliveries[Math.floor(item / productCount)];
  if (placement < 0) return 0;
  const seenBy = quantity === 'impressions' ? audiences.impressions[item] : audiences.customers[item];
  return seenBy * insertions[placement * productCount + (item % productCount)];
}

/** 100 × Σ a × x / Σ population for each product, over the segments in view that have a population. */
function grpsOf(figures: Figures, { items, segments = [] }: TotalPart): number {
  const { productCount, populations, audiences } = figures.period;
  if (!populations) return 0;
  const seen = new Map<number, number>();
  for (const contact of items) {
    const product = contact % productCount;
    const { segment } = audiences.deliveries[Math.floor(contact / productCount)];
    if (!(populations[segment * productCount + product] > 0)) continue;
    seen.set(product, (seen.get(product) ?? 0) + amountOf(figures, 'customers', contact));
  }
  let grps = 0;
  for (const [product, impressions] of seen) {
    const known = segments.map((segment) => populations[segment * productCount + product]).filter((size) => size > 0);
    if (impressions > 0) grps += (100 * impressions) / known.reduce((a, b) => a + b, 0);
  }
  return grps;
}

/** `figures` are by the period's index in the scenario. */
export function addUp({ quantity, parts }: Pick<SliceTotal, 'quantity' | 'parts'>, figures: Figures[]): number {
  let total = 0;
  for (const part of parts) {
    if (quantity === 'grps') total += grpsOf(figures[part.period], part);
    else for (const item of part.items) total += amountOf(figures[part.period], quantity, item);
  }
  return total;
}

/** Whether any line behind a part has an insertion, even one that adds nothing to the quantity. */
export function hasInsertions(quantity: Quantity, { period, items }: TotalPart, figures: Figures[]): boolean {
  const { insertions } = figures[period];
  if (!countsContacts(quantity)) return items.some((line) => insertions[line] > 0);
  const { productCount, audiences } = figures[period].period;
  return items.some((contact) => {
    const { placement } = audiences.deliveries[Math.floor(contact / productCount)];
    return placement >= 0 && insertions[placement * productCount + (contact % productCount)] > 0;
  });
}
