import { groupBy, nameKey } from '@reachplan/model/tables';
import type { Amounts } from '../plan/breakdown';
import type { Totals } from '../plan/plan-data';

const PARTS = { product: 'byProduct', medium: 'byMedium', segment: 'bySegment', period: 'byPeriod' } as const;

export type Compared = keyof typeof PARTS;

export interface AlignedRow {
  /** Null for what belongs to no member. */
  name: string | null;
  /** One for each plan. Null where the plan has no such member. */
  values: (number | null)[];
}

/** The plans' members side by side, whichever of them have each. Every plan's column adds up to its total. */
export function align(plans: readonly Totals[], dimension: Compared, measure: keyof Amounts): AlignedRow[] {
  const parts = plans.flatMap((totals, position) =>
    (totals[PARTS[dimension]] ?? []).map((part) => ({ ...part, position })),
  );
  return [...groupBy(parts, ({ name }) => name && nameKey(name)).values()]
    .map((alike) => ({
      name: alike[0].name,
      values: plans.map(
        (_, position) =>
          alike.find((part) => part.position === position)?.[measure] ?? (alike[0].name === null ? 0 : null),
      ),
    }))
    .filter(({ name, values }) => name !== null || values.some(Boolean))
    .sort((a, b) => Number(a.name === null) - Number(b.name === null));
}

/** How far a plan's value is from the first plan's. A missing value is nothing bought. */
export function change(values: readonly (number | null)[], position: number): number {
  return (values[position] ?? 0) - (values[0] ?? 0);
}
