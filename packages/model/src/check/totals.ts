import type { Figures } from '../horizon/horizon.js';
import type { Quantity, SliceTotal } from '../horizon/slice.js';
import { lineSpend } from './figures.js';

function amountOf(figures: Figures, quantity: Quantity, item: number): number {
  const { period, insertions, exposures } = figures;
  if (quantity === 'spend') return lineSpend(figures, item);
  if (quantity === 'insertions') return insertions[item];
  if (quantity === 'units') return insertions[item] * period.units[item];
  if (quantity === 'reach') return exposures[item];
  const { productCount, audiences } = period;
  const { placement, audience } = audiences.deliveries[Math.floor(item / productCount)];
  return placement < 0 ? 0 : audience * insertions[placement * productCount + (item % productCount)];
}

/** `figures` are by the period's index in the scenario. */
export function addUp({ quantity, parts }: SliceTotal, figures: Figures[]): number {
  let total = 0;
  for (const { period, items } of parts) for (const item of items) total += amountOf(figures[period], quantity, item);
  return total;
}
