import type { Figures, Horizon } from '../../horizon/horizon.js';
import { describeLine } from '../../horizon/naming.js';
import type { Problem } from '../../tables/index.js';
import { formatNumber, plural } from '../../words.js';
import type { Measured } from '../kinds.js';

function checkLines({ period, insertions }: Figures, found: Problem[]): void {
  const { min, max, minIfBought, sheet, rows } = period.bounds;
  for (let line = 0; line < insertions.length; line++) {
    const bought = insertions[line];
    const belowLot = bought > 0 && bought < minIfBought[line];
    if (bought >= min[line] && bought <= max[line] && !belowLot && Number.isInteger(bought)) continue;
    const has = `${describeLine(period, line)} has ${plural(bought, 'insertion')}`;
    const add = (column: keyof typeof rows, fault: string) =>
      found.push({ ...sheet.where(rows[column][line], column), message: `${has}, ${fault}.` });
    const by = (limit: number) => formatNumber(Math.abs(bought - limit));
    if (!period.onSale[line % period.productCount]) add('max', 'but the product is not on sale then');
    else if (bought > max[line]) add('max', `which is ${by(max[line])} over its maximum of ${formatNumber(max[line])}`);
    if (bought < min[line]) add('min', `which is ${by(min[line])} under its minimum of ${formatNumber(min[line])}`);
    const lot = minIfBought[line];
    if (belowLot) add('min_if_bought', `which is ${by(lot)} under its minimum of ${formatNumber(lot)} if bought`);
    if (!Number.isInteger(bought)) add('max', 'which is not a whole number');
  }
}

export function checkBounds({ past }: Horizon, { figures }: Measured): Problem[] {
  const found: Problem[] = [];
  for (const one of figures.slice(past.length)) checkLines(one, found);
  return found;
}
