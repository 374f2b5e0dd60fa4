import { DECIMAL_ERROR, lineSpend } from '../../check/figures.js';
import type { Figures, Horizon } from '../../horizon/horizon.js';
import { describeLine } from '../../horizon/naming.js';
import { TICKS } from '../../money.js';
import { formatMoney, formatNumber, plural } from '../../words.js';
import type { Breach, Measured } from '../kinds.js';
import { describeHold } from './wording.js';

function checkLines({ period, insertions }: Figures, found: Breach[]): void {
  const { min, max, sheet, rows, holds } = period.bounds;
  const [lots, spends] = [sheet.numbers('min_if_bought'), sheet.numbers('min_spend_if_bought')];
  for (let line = 0; line < insertions.length; line++) {
    const bought = insertions[line];
    if (bought === 0 && min[line] === 0) continue;
    const [lotRow, spendRow] = [rows.min_if_bought[line], rows.min_spend_if_bought[line]];
    const [lot, leastSpend] = [lotRow < 0 ? 0 : lots[lotRow], spendRow < 0 ? 0 : spends[spendRow] * TICKS];
    const spend = lineSpend({ period, insertions }, line);
    const booking = period.bookings.get(line);
    const hasFree = period.cost[line] === 0 || (booking?.price === 0 && booking.insertions > 0);
    const belowLot = bought > 0 && bought < lot;
    const belowSpend = bought > 0 && !hasFree && spend < leastSpend * (1 - DECIMAL_ERROR);
    if (bought >= min[line] && bought <= max[line] && !belowLot && !belowSpend && Number.isInteger(bought)) continue;
    const has = `${describeLine(period, line)} has ${plural(bought, 'insertion')}`;
    const concerns: Breach['concerns'] = { quantity: 'insertions', parts: [{ period: period.index, items: [line] }] };
    const add = (column: keyof typeof rows, fault: string) =>
      found.push({ ...sheet.where(rows[column][line], column), message: `${has}, ${fault}.`, concerns });
    const by = (limit: number) => formatNumber(Math.abs(bought - limit));
    const [firm, late] = [holds.min.get(line), holds.max.get(line)];
    if (firm && bought < firm.insertions)
      found.push({ ...firm.where, message: `${has}, but ${describeHold('min', firm)}.`, concerns });
    if (late && bought > late.insertions)
      found.push({ ...late.where, message: `${has}, but ${describeHold('max', late)}.`, concerns });
    if (!period.onSale[line % period.productCount]) add('max', 'but the product is not on sale then');
    else if (bought > max[line] && max[line] !== late?.insertions)
      add('max', `which is ${by(max[line])} over its maximum of ${formatNumber(max[line])}`);
    if (bought < min[line] && min[line] !== firm?.insertions)
      add('min', `which is ${by(min[line])} under its minimum of ${formatNumber(min[line])}`);
    if (belowLot) add('min_if_bought', `which is ${by(lot)} under its minimum of ${formatNumber(lot)} if bought`);
    if (belowSpend) {
      const [spent, off, asked] = [spend, leastSpend - spend, leastSpend].map(formatMoney);
      add('min_spend_if_bought', `and its spend of ${spent} is ${off} under its minimum of ${asked} if bought`);
    }
    if (!Number.isInteger(bought)) add('max', 'which is not a whole number');
  }
}

export function checkBounds({ past }: Horizon, { figures }: Measured): Breach[] {
  const found: Breach[] = [];
  for (const one of figures.slice(past.length)) checkLines(one, found);
  return found;
}
