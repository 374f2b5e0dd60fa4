import { describeLine } from '../../horizon/naming.js';
import { lotColumn, type Hold, type Period } from '../../horizon/period.js';
import { ticksCovering } from '../../money.js';
import type { Where } from '../../tables/index.js';
import { formatMoney, formatNumber, plural } from '../../words.js';

/** What holds a line, as a clause about it. */
export function describeHold(side: 'min' | 'max', { insertions, cause }: Hold): string {
  if (side === 'min') return `its booking of ${plural(insertions, 'insertion')} ${cause}`;
  return `it is too late to ${insertions > 0 ? `add to the ${formatNumber(insertions)} booked` : 'book it'} (${cause})`;
}

/** The cell that says how much of a line must be bought, if any is. */
export function whereLot({ bounds }: Period, line: number): Where {
  const column = lotColumn(bounds, line);
  return bounds.sheet.where(bounds.rows[column][line], column);
}

export function describeLot(period: Period, line: number): string {
  const { minIfBought, sheet, rows } = period.bounds;
  const column = lotColumn(period.bounds, line);
  const typed = sheet.numbers(column)[rows[column][line]];
  const least =
    column === 'min_if_bought'
      ? `of ${formatNumber(typed)}`
      : `spend of ${formatMoney(ticksCovering(typed))} (${plural(minIfBought[line], 'insertion')})`;
  return `the minimum ${least} if bought for ${describeLine(period, line)}`;
}
