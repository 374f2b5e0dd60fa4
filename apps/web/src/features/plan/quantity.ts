import type { CsvCell } from '@/lib/download';
import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';

export const Bought = graphql(`
  fragment Bought on Quantity {
    amount
    unit
  }
`);

export type Quantity = FragmentOf<typeof Bought>;

/** What a planner calls one of each unit. */
export const UNIT_NAMES: Record<Quantity['unit'], string> = {
  SPOTS: 'spot',
  POINTS: 'point',
  IMPRESSIONS: 'impression',
};

/** Whether a list must name its units: some are not insertions, or could not be added up. */
export function needsUnits(quantities: readonly (Quantity | null)[]): boolean {
  return quantities.some((quantity) => quantity?.unit !== 'SPOTS');
}

/** "120 points", or the bare figure. A sum of different units is a dash. */
export function writeQuantity(quantity: Quantity | null, withUnit: boolean, format: Format): string {
  if (!withUnit || !quantity?.amount) return format.number(quantity?.amount, 2);
  return `${format.number(quantity.amount, 2)} ${UNIT_NAMES[quantity.unit]}${quantity.amount === 1 ? '' : 's'}`;
}

/** For a download, in which a bare figure is a number of insertions. */
export function quantityCell(quantity: Quantity | null): CsvCell {
  return quantity && needsUnits([quantity]) ? `${quantity.amount} ${UNIT_NAMES[quantity.unit]}s` : quantity?.amount;
}
