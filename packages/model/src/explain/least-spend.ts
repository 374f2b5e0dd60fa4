import { cancelFee, lineSpend } from '../check/figures.js';
import type { Formulation, Limit } from '../formulation/formulation.js';
import { groupBy } from '../group-by.js';
import { describeLine } from '../horizon/naming.js';
import { atMinimums, holdOn, vendorOf, type Period } from '../horizon/period.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, plural } from '../words.js';
import { boundsBehind, MOST_NAMED, weightOf, type LineInConflict } from './bounds-behind.js';

/** Money that is owed to vendors comes with its amount. */
export interface Cause {
  name: string;
  amount?: number;
}

/** The bookings that cost a fee if their lines have only their minimums. */
function feesIn(periods: Period[]): LineInConflict[] {
  return periods.flatMap((period) => {
    const least = atMinimums(period);
    const fees = Array.from(period.bookings.keys(), (line) => ({ period, line, weight: cancelFee(least, line) }));
    return fees.filter(({ weight }) => weight > 0);
  });
}

/** One for each vendor, at its dearest booking. */
function feesBehind(fees: LineInConflict[]): Problem[] {
  return [...groupBy(fees, ({ period, line }) => vendorOf(period, line)).values()]
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_NAMED)
    .map((own) => {
      const [{ period, line }] = own.sort((a, b) => b.weight - a.weight);
      const what =
        own.length > 1
          ? `${plural(own.length, 'booking')} with ${vendorOf(period, line)}, whose fees come to`
          : `the booking for ${describeLine(period, line)}, whose fee is`;
      const message = `Part of the conflict: ${what} ${formatMoney(weightOf(own))} if cancelled.`;
      return { ...period.bookings.get(line)!.where('cancel_fee'), message };
    });
}

/** The fees that keep a plan from cancelling its way under those of these limits that are budgets. */
export function feesAgainst({ insertions }: Formulation, limits: Limit[]): Problem[] {
  const budgets = limits.filter(
    ({ origin, upper = Infinity }) => upper < Infinity && origin.where('max').table === 'budgets',
  );
  const counted = new Set(budgets.flatMap(({ sum }) => sum.columns));
  const paying = insertions.filter(({ first }) => first.slice(0, -1).some((column) => counted.has(column)));
  return feesBehind(feesIn(paying.map(({ period }) => period)));
}

/**
 * What makes these periods spend even if they buy as little as they may: in words, and by row. A budget that pays only
 * for some lines, as a campaign's does, pays no fixed costs or fees.
 */
export function causesOfLeastSpend(
  periods: Period[],
  onlyFor?: (period: Period, line: number) => boolean,
): { causes: Cause[]; rows: Problem[] } {
  const lines: LineInConflict[] = [];
  const fees = onlyFor ? [] : feesIn(periods);
  let paid = 0;
  for (const period of periods) {
    const least = atMinimums(period);
    for (const line of least.insertions.keys()) {
      const weight = lineSpend(least, line);
      if (weight > 0 && (onlyFor?.(period, line) ?? true)) lines.push({ period, line, weight });
    }
    if (!onlyFor) for (const { feesPaid } of period.bookings.values()) paid += feesPaid;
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
