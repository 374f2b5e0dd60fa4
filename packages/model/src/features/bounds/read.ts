import { describeLine } from '../../horizon/naming.js';
import { lotColumn, type Period } from '../../horizon/period.js';
import { forEachLine, type PeriodReading } from '../../horizon/reading.js';
import { ticksCovering } from '../../money.js';
import { formatMoney, formatNumber, plural } from '../../words.js';
import type { Readings } from '../kinds.js';
import { applyHolds } from './holds.js';

/** The fewest insertions that cost this much. A line with free insertions has no minimum spend. */
function fewestCosting({ cost, bookings }: Period, line: number, amount: number): number {
  const { insertions: booked = 0, price = 0 } = bookings.get(line) ?? {};
  if (cost[line] === 0 || (booked > 0 && price === 0)) return 0;
  if (booked > 0 && booked * price >= amount) return Math.ceil(amount / price);
  return booked + Math.ceil((amount - booked * price) / cost[line]);
}

function narrow(reading: PeriodReading, period: Period): void {
  const { placements, bounds } = period;
  const { source } = reading;
  const lowest = source.lookup('bounds', 'min', { wins: 'highest' });
  const highest = source.lookup('bounds', 'max', { wins: 'lowest' });
  const lots = source.lookup('bounds', 'min_if_bought', { wins: 'highest' });
  const spends = source.lookup('bounds', 'min_spend_if_bought', { wins: 'highest' });
  const { min, max, minIfBought, rows } = bounds;
  forEachLine(reading, placements, (point, line) => {
    const minRow = lowest.rowAt(point);
    const maxRow = highest.rowAt(point);
    const lotRow = lots.rowAt(point);
    const spendRow = spends.rowAt(point);
    // The line is not on offer.
    if (max[line] === 0) return;
    if (minRow >= 0) min[line] = lowest.values[minRow];
    if (maxRow >= 0) max[line] = highest.values[maxRow];
    if (lotRow >= 0) minIfBought[line] = lots.values[lotRow];
    if (spendRow >= 0) {
      const fewest = fewestCosting(period, line, ticksCovering(spends.values[spendRow]));
      minIfBought[line] = Math.max(minIfBought[line], fewest);
    }
    rows.min[line] = minRow;
    rows.max[line] = maxRow;
    rows.min_if_bought[line] = lotRow;
    rows.min_spend_if_bought[line] = spendRow;
  });
}

function reportClashes({ findings }: PeriodReading, period: Period): void {
  const { min, max, minIfBought, sheet, rows } = period.bounds;
  const reported = new Set<string>();
  for (let line = 0; line < min.length; line++) {
    if (min[line] <= max[line] && (minIfBought[line] <= max[line] || max[line] === 0)) continue;
    const column = min[line] > max[line] ? 'min' : lotColumn(period.bounds, line);
    const [row, other] = [rows[column][line], rows.max[line]];
    const key = `${row} ${column} ${min[line] > 0}`;
    if (reported.has(key)) continue;
    reported.add(key);
    const typed = sheet.numbers(column)[row];
    const least =
      column === 'min_spend_if_bought'
        ? `minimum spend if bought, ${formatMoney(ticksCovering(typed))}, takes ${plural(minIfBought[line], 'insertion')}, which`
        : `${column === 'min' ? 'minimum' : 'minimum if bought'}, ${formatNumber(typed)},`;
    const most = `${formatNumber(max[line])}${other === row ? '' : ` in row ${sheet.rowNumber(other)}`}`;
    const clash = `The ${least} is above the maximum, ${most}, for ${describeLine(period, line)}`;
    if (min[line] > 0) sheet.problem(row, column, `${clash}.`);
    else findings.warn({ ...sheet.where(row, column), message: `${clash}, so it cannot be bought.` });
  }
}

export function readBounds({ byPeriod }: Readings, periods: Period[]): void {
  for (const period of periods) {
    if (period.bounds.sheet.size > 0) {
      narrow(byPeriod[period.index], period);
      // A closed period buys nothing more, so a clash there stops nothing.
      if (!period.actuals) reportClashes(byPeriod[period.index], period);
    }
    applyHolds(byPeriod[period.index], period);
  }
}
