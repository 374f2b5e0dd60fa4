import { buyingUnit, type BuyingUnit, quantityOf } from '@reachplan/files';
import type { Line } from '@reachplan/model';

/** How much is bought, as a planner counts it. */
export interface Quantity {
  amount: number;
  unit: BuyingUnit;
  /** With points: the segment of whose universe each is 1%. */
  segment: string | null;
}

export const NONE: Quantity = { amount: 0, unit: 'spots', segment: null };

export function boughtIn(line: Pick<Line, 'segment' | 'insertions' | 'unit' | 'units'>): Quantity {
  const unit = buyingUnit(line);
  return { amount: quantityOf(line) ?? 0, unit, segment: unit === 'points' ? line.segment : null };
}

/** Null where they are in different units, since spots and points do not add up, and nor do two segments' points. */
export function addQuantities(a: Quantity | null, b: Quantity | null): Quantity | null {
  if (!a || !b) return null;
  if (a.amount === 0 || b.amount === 0) return a.amount === 0 ? b : a;
  return a.unit === b.unit && a.segment === b.segment ? { ...a, amount: a.amount + b.amount } : null;
}
