import { buyingUnit, type BuyingUnit, quantityOf } from '@reachplan/files';
import type { Line } from '@reachplan/model';

/** How much is bought, as a planner counts it. */
export interface Quantity {
  amount: number;
  unit: BuyingUnit;
}

export const NONE: Quantity = { amount: 0, unit: 'spots' };

export function boughtIn(line: Pick<Line, 'insertions' | 'unit' | 'units'>): Quantity {
  return { amount: quantityOf(line) ?? 0, unit: buyingUnit(line) };
}

/** Null where they are in different units, since spots and points do not add up. */
export function addQuantities(a: Quantity | null, b: Quantity | null): Quantity | null {
  if (!a || !b) return null;
  if (a.amount === 0 || b.amount === 0) return a.amount === 0 ? b : a;
  return a.unit === b.unit ? { amount: a.amount + b.amount, unit: a.unit } : null;
}
