import { describeLine } from '../../horizon/naming.js';
import { holdOn, lotColumn, vendorOf, type Hold, type Period } from '../../horizon/period.js';
import { ticksCovering } from '../../money.js';
import type { Where } from '../../tables/index.js';
import { formatMoney, formatNumber, plural } from '../../words.js';

/** What holds a line, as a clause about it. */
export function describeHold(side: 'min' | 'max', { insertions, cause }: Hold): string {
  if (side === 'min') return `its booking of ${plural(insertions, 'insertion')} ${cause}`;
  return `it is too late to ${insertions > 0 ? `add to the ${formatNumber(insertions)} booked` : 'book it'} (${cause})`;
}

/** The cell behind a line's minimum or maximum. A pin has none. */
export function whereBound({ bounds }: Period, side: 'min' | 'max', line: number): Where {
  return holdOn(bounds, side, line)?.where ?? bounds.sheet.where(bounds.rows[side][line], side);
}

/** Lines with the same source are spoken of together: a row of `bounds`, or a vendor's bookings or lead time. */
export function sourceOfBound(period: Period, side: 'min' | 'max', line: number): number | string {
  return holdOn(period.bounds, side, line) ? vendorOf(period, line) : period.bounds.rows[side][line];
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
