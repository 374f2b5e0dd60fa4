import type { Dimension } from '@reachplan/model';
import { groupBy } from '@reachplan/model/tables';
import { sameName, sum } from './figures';
import type { LineFilter } from './line-filter';

export interface Amounts {
  spend: number;
  reach: number;
}

export interface BreakdownPart extends Amounts {
  /** Null for what belongs to no member. */
  name: string | null;
}

interface Adjustment extends Amounts {
  period: string;
  product: string;
}

export function totalOf(items: readonly Amounts[]): Amounts {
  return { spend: sum(items, ({ spend }) => spend), reach: sum(items, ({ reach }) => reach) };
}

/**
 * Lines summed by one dimension, completed with fixed costs, carry-over and competitors, so that the parts add up to
 * the plan's totals. Those have a period and perhaps a product, but no place.
 */
export function withAdjustments(
  lines: readonly BreakdownPart[],
  adjustments: readonly Adjustment[],
  dimension: Dimension,
  filter: LineFilter,
): BreakdownPart[] {
  const matching = adjustments.filter((adjustment) =>
    Object.entries(filter).every(
      ([key, name]) => (key === 'period' || key === 'product') && sameName(adjustment[key], name),
    ),
  );
  const placed = matching.map(({ spend, reach, ...keys }) => ({
    name: dimension === 'period' || dimension === 'product' ? keys[dimension] || null : null,
    spend,
    reach,
  }));
  return [...groupBy([...lines, ...placed], ({ name }) => name).values()]
    .map((parts) => ({ name: parts[0].name, ...totalOf(parts) }))
    .sort((a, b) => Number(a.name === null) - Number(b.name === null));
}

/** What a table calls the part of a total that belongs to no member, and the note that explains it. */
export const UNALLOCATED = {
  label: 'Other',
  note: '"Other" is what belongs to no line: fixed costs, carry-over and the effect of competitors.',
};
