import { AXES } from '../tables/lookup.js';
import type { Dimensions } from '../tables/members.js';
import { formatMoney, formatName, formatNumber, plural } from '../words.js';
import type { LineKey, Period } from './period.js';
import type { Quantity } from './slice.js';

export type { LineKey };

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
export function describeKey(key: LineKey): string {
  const names = AXES.map((axis) => formatName(axis, key[axis] ?? ''));
  const product = names.pop();
  const place = names.filter(Boolean).join(', ') || 'the placement';
  return product ? `${product} in ${place}` : place;
}

export function describeLine(period: Period, line: number): string {
  return describeKey(lineKey(period, line));
}

export function describePeriods(periods: Pick<Period, 'name'>[]): string {
  const [first, last] = [periods[0], periods.at(-1)!].map(({ name }) => formatName('period', name));
  return periods.length > 1 ? `${first} to ${last}` : first || 'the period';
}

/** Such as "Motor in T1". */
export function describeProduct(
  { period: periods, product: products }: Dimensions,
  period: number,
  product: number,
): string {
  return `${formatName('product', products.names[product]) || 'the product'} in ${describePeriods([{ name: periods.names[period] }])}`;
}

export function formatQuantity(quantity: Quantity, amount: number): string {
  if (quantity === 'spend') return formatMoney(amount);
  if (quantity === 'grps') return plural(amount, 'GRP');
  if (quantity === 'customers') return `${plural(amount, 'impression')} among potential customers`;
  return quantity === 'reach' ? `${formatNumber(amount)} reach` : plural(amount, quantity.slice(0, -1));
}

export function formatShare(share: number): string {
  return `${formatNumber(share * 100)}%`;
}

/** An amount of what a goal measures, with its unit. */
export function formatValue({ measure }: { measure: string }, value: number): string {
  if (measure === 'reach') return `${formatShare(value)} reach`;
  if (measure === 'response') return `${formatNumber(value)} response`;
  return formatQuantity(measure === 'grps' ? 'grps' : 'reach', value);
}
