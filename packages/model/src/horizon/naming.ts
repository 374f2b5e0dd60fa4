import type { Dimensions } from '../tables/members.js';
import { formatMoney, formatNumber, plural } from '../words.js';
import type { Period } from './period.js';
import type { Quantity } from './slice.js';

/** One product in one placement. An unnamed key is "". */
export interface LineKey {
  period: string;
  segment: string;
  medium: string;
  vehicle: string;
  slot: string;
  product: string;
}

export function lineKey({ name, dimensions, placements, productCount }: Period, line: number): LineKey {
  const [segment, medium, vehicle, slot] = placements[Math.floor(line / productCount)].place.ids;
  return {
    period: name,
    segment: dimensions.segment.names[segment],
    medium: dimensions.medium.names[medium],
    vehicle: dimensions.vehicle.names[vehicle],
    slot: dimensions.slot.names[slot],
    product: dimensions.product.names[line % productCount],
  };
}

/** Such as "Motor in T1, North, Radio". */
export function describeKey({ period, segment, medium, vehicle, slot, product }: LineKey): string {
  const place = [period, segment, medium, vehicle, slot].filter(Boolean).join(', ') || 'the placement';
  return product ? `${product} in ${place}` : place;
}

export function describeLine(period: Period, line: number): string {
  return describeKey(lineKey(period, line));
}

export function describePeriods(periods: Pick<Period, 'name'>[]): string {
  const { name } = periods[0];
  return periods.length > 1 ? `${name} to ${periods.at(-1)!.name}` : name || 'the period';
}

/** Such as "Motor in T1". */
export function describeProduct(
  { period: periods, product: products }: Dimensions,
  period: number,
  product: number,
): string {
  return `${products.names[product] || 'the product'} in ${describePeriods([{ name: periods.names[period] }])}`;
}

export function formatQuantity(quantity: Quantity, amount: number): string {
  if (quantity === 'spend') return formatMoney(amount);
  return quantity === 'reach' ? `${formatNumber(amount)} reach` : plural(amount, quantity.slice(0, -1));
}
