import type { Dimensions } from '../tables/members.js';
import type { LineKey } from '../result/types.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, formatNumber, plural } from '../words.js';
import { countsMoney } from './horizon.js';
import type { Period, Rule } from './period.js';

export function lineKey({ name, dimensions, placements, products }: Period, cell: number): LineKey {
  const [segment, medium, vehicle, slot] = placements[Math.floor(cell / products.length)].place.ids;
  return {
    period: name,
    segment: dimensions.segment.names[segment],
    medium: dimensions.medium.names[medium],
    vehicle: dimensions.vehicle.names[vehicle],
    slot: dimensions.slot.names[slot],
    product: dimensions.product.names[cell % products.length],
  };
}

/** Such as "Motor in T1, North, Radio". */
export function describeLine({ period, segment, medium, vehicle, slot, product }: LineKey): string {
  const place = [period, segment, medium, vehicle, slot].filter(Boolean).join(', ') || 'the placement';
  return product ? `${product} in ${place}` : place;
}

export function describeCell(period: Period, cell: number): string {
  return describeLine(lineKey(period, cell));
}

export function describePeriods(periods: Pick<Period, 'name'>[]): string {
  const { name } = periods[0];
  return periods.length > 1 ? `${name} to ${periods.at(-1)!.name}` : name || 'the period';
}

/** Such as "Motor in T1". */
export function describeProduct(period: { name: string; dimensions: Dimensions }, product: number): string {
  return `${period.dimensions.product.names[product] || 'the product'} in ${describePeriods([period])}`;
}

export function describeRule({ name, scope }: Rule): string {
  return `the rule "${name}"${scope && ` (${scope})`}`;
}

export function formatAmount(rule: Rule, amount: number): string {
  if (countsMoney(rule)) return formatMoney(amount);
  return rule.measure === 'reach' ? `${formatNumber(amount)} reach` : plural(amount, rule.measure.slice(0, -1));
}

export type Where = Pick<Problem, 'table' | 'row' | 'column'>;

/** The cell of the tables that gave a value. A value with no row, such as a default or a pin, has no place. */
export function whereIs(period: Period, table: keyof Period['sheets'], row: number, column: string): Where {
  return row < 0 ? {} : period.sheets[table].place(row, column);
}
