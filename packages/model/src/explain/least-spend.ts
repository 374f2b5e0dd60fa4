import { cancelFee, lineSpend } from '../check/figures.js';
import { groupBy } from '../group-by.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, holdOn, vendorOfLine, type Period } from '../horizon/period.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, plural } from '../words.js';
import { boundsBehind, MOST_NAMED, weightOf, type LineInConflict } from './bounds-behind.js';

/** Money that is owed to vendors comes with its amount. */
export interface Cause {
  name: string;
  amount?: number;
}

/** One for each vendor, at its dearest booking. */
function feesBehind(fees: LineInConflict[]): Problem[] {
  return [...groupBy(fees, ({ period, line }) => vendorOfLine(period, line)).values()]
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_NAMED)
    .map((own) => {
      const [{ period, line }] = own.sort((a, b) => b.weight - a.weight);
      const what =
        own.length > 1
          ? `${plural(own.length, 'booking')} with ${vendorOfLine(period, line)}, whose fees come to`
          : `the booking for ${describeLine(period, line)}, whose fee is`;
      const message = `Part of the conflict: ${what} ${formatMoney(weightOf(own))} if cancelled.`;
      return { ...period.bookings.get(line)!.where('cancel_fee'), message };
    });
}

/**
 * What makes these periods spend even if they buy as little as they may: in words, and by row. A budget that pays only
 * for some lines, as a campaign's does, pays no fixed costs or fees.
 */
export function causesOfLeastSpend(
  periods: Period[],
  onlyFor?: (period: Period, line: number) => boolean,
): { causes: Cause[]; rows: Problem[] } {
  const [lines, fees]: LineInConflict[][] = [[], []];
  let paid = 0;
  for (const period of periods) {
    const least = { period, insertions: period.cost.map((_, line) => fewestAllowed(period.bounds, line)) };
    for (const line of least.insertions.keys()) {
      const weight = lineSpend(least, line);
      if (weight > 0 && (onlyFor?.(period, line) ?? true)) lines.push({ period, line, weight });
    }
    for (const [line, { feesPaid }] of onlyFor ? [] : period.bookings) {
      paid += feesPaid;
      const weight = cancelFee(least, line);
      if (weight > 0) fees.push({ period, line, weight });
    }
  }
  const isFirm = ({ period, line }: LineInConflict) => holdOn(period.bounds, 'min', line) !== undefined;
  const [firm, others] = [lines.filter(isFirm), lines.filter((one) => !isFirm(one))];
  const causes = [
    firm.length > 0 && { name: 'bookings that cannot be cancelled', amount: weightOf(firm) },
    fees.length > 0 && { name: 'fees for cancelling bookings', amount: weightOf(fees) },
    paid > 0 && { name: 'fees already paid', amount: paid },
    others.length > 0 && { name: 'minimums' },
    others.some(({ period, line }) => period.bounds.rows.min[line] < 0) && { name: 'pins' },
    !onlyFor &&
      periods.some(({ fixedCosts }) => fixedCosts.some(({ amount }) => amount > 0)) && { name: 'fixed costs' },
  ];
  return {
    causes: causes.filter((cause) => cause !== false),
    rows: [...boundsBehind(lines, 'min'), ...feesBehind(fees)],
  };
}
