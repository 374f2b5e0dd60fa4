import { describeLine } from '../../horizon/naming.js';
import { lotColumn, type Hold, type Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { formatNumber, plural } from '../../words.js';
import { describeHold } from './wording.js';

function holdDown({ source }: Reading, period: Period, line: number, hold: Hold): void {
  const { min, max, sheet, rows } = period.bounds;
  if (min[line] > hold.insertions) {
    const message = `${describeLine(period, line)} has a minimum of ${formatNumber(min[line])} in row ${sheet.rowNumber(rows.min[line])} of bounds, but ${describeHold('max', hold)}.`;
    source.report({ ...hold.where, message });
  }
  max[line] = Math.min(max[line], hold.insertions);
}

/** What a line's minimum if bought asks for, with its row. */
function lotOf({ bounds }: Period, line: number): string {
  const column = lotColumn(bounds, line);
  const what = column === 'min_if_bought' ? 'minimum' : 'minimum spend';
  return `its ${what} if bought, in row ${bounds.sheet.rowNumber(bounds.rows[column][line])} of bounds, takes ${plural(bounds.minIfBought[line], 'insertion')}`;
}

/** Why a line that must be bought cannot reach its minimum if bought, or null if it can. */
function whyShortOfLot(period: Period, line: number): string | null {
  const { max, minIfBought, holds } = period.bounds;
  if (minIfBought[line] <= max[line]) return null;
  const late = holds.max.get(line);
  const limit = late ? describeHold('max', late) : `its maximum is ${formatNumber(max[line])}`;
  return `${lotOf(period, line)}, and ${limit}`;
}

function whyNotKept(period: Period, line: number, { insertions }: Hold): string | null {
  const { max, sheet, rows } = period.bounds;
  if (!period.onSale[line % period.productCount]) return 'the product is not on sale then';
  if (insertions <= max[line]) return whyShortOfLot(period, line);
  return `its maximum is ${formatNumber(max[line])} in row ${sheet.rowNumber(rows.max[line])} of bounds`;
}

/** Narrows the lines' bounds to what vendors allow, and reports where that leaves no number of insertions. */
export function applyHolds(reading: Reading, period: Period): void {
  const { source, findings } = reading;
  const { min, minIfBought, holds } = period.bounds;
  for (const [line, hold] of holds.max) {
    holdDown(reading, period, line, hold);
    const short = min[line] > 0 && !holds.min.has(line) && whyShortOfLot(period, line);
    if (short) source.report({ ...hold.where, message: `${describeLine(period, line)} must be bought, but ${short}.` });
  }
  const raised: { line: number; hold: Hold }[] = [];
  const booked = (line: number, { insertions, cause }: Hold) =>
    `The booking of ${plural(insertions, 'insertion')} for ${describeLine(period, line)} ${cause}`;
  for (const [line, hold] of holds.min) {
    const clash = whyNotKept(period, line, hold);
    if (clash) source.report({ ...hold.where, message: `${booked(line, hold)}, but ${clash}.` });
    else if (min[line] === 0 && hold.insertions < minIfBought[line]) raised.push({ line, hold });
    min[line] = Math.max(min[line], hold.insertions);
  }
  if (raised.length === 0) return;
  const [{ line, hold }] = raised;
  const others = raised.length > 1 ? ` The same goes for ${plural(raised.length - 1, 'other booking')} then.` : '';
  const message = `${booked(line, hold)}, and ${lotOf(period, line)}, so every plan buys more than is booked.${others}`;
  findings.warn({ ...hold.where, message });
}
