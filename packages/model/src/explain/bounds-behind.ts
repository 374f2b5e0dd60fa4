import { describeLot, sourceOfBound, whereBound, whereLot } from '../features/bounds/wording.js';
import type { Formulation } from '../formulation/formulation.js';
import { groupBy } from '../group-by.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, holdOn, vendorOf, type Period } from '../horizon/period.js';
import type { LimitSide } from '../milp/origin.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, plural } from '../words.js';

export const MOST_NAMED = 5;

/** A line that takes part in a conflict, and how large its part is. */
export interface LineInConflict {
  period: Period;
  line: number;
  weight: number;
}

/** The lines behind some of a model's columns, each once. */
export function linesOf({ insertions }: Formulation, columns: number[], weights?: number[]): LineInConflict[] {
  const seen = new Set<number>();
  return columns.flatMap((column, term) => {
    const own = insertions.find(({ first }) => column < first.at(-1)!);
    const line = own?.lineOf(column) ?? -1;
    if (!own || seen.has(own.first[line])) return [];
    seen.add(own.first[line]);
    return [{ period: own.period, line, weight: weights?.[term] ?? 1 }];
  });
}

export function weightOf(lines: LineInConflict[]): number {
  return lines.reduce((sum, { weight }) => sum + weight, 0);
}

function describeBookings(own: LineInConflict[]): string {
  const [{ period, line }] = own;
  const { insertions, cause } = period.bounds.holds.min.get(line)!;
  const bookings = own.map((one) => one.period.bookings.get(one.line)!);
  const cost = formatMoney(bookings.reduce((sum, one) => sum + one.price * one.insertions, 0));
  const first = `${plural(insertions, 'insertion')} for ${describeLine(period, line)}`;
  if (own.length === 1) return `the booking of ${first}, which costs ${cost} and ${cause}`;
  return `${plural(own.length, 'booking')} with ${vendorOf(period, line)} that cost ${cost} and cannot be cancelled, such as that of ${first}`;
}

function describeBound(own: LineInConflict[], side: LimitSide): string {
  const [{ period, line }] = own;
  const { bounds, onSale, productCount } = period;
  const named = describeLine(period, line) + (own.length > 1 ? ` and ${plural(own.length - 1, 'other line')}` : '');
  const hold = holdOn(bounds, side, line);
  if (!onSale[line % productCount]) return `${named} not being on sale`;
  if (hold) return side === 'min' ? describeBookings(own) : `it is too late to book more of ${named} (${hold.cause})`;
  if (bounds.rows[side][line] < 0) return `the pin on ${named}`;
  const count = plural(side === 'min' ? fewestAllowed(bounds, line) : bounds.max[line], 'insertion');
  return `the ${side === 'min' ? 'minimum' : 'maximum'} of ${count} for ${named}`;
}

/** The rows of `bounds`, `bookings` and `vendors` behind some lines' minimums or maximums, the weightiest first. */
export function boundsBehind(lines: LineInConflict[], side: LimitSide): Problem[] {
  const bounded = lines.filter(({ period, line }) => period.bounds[side][line] < Infinity);
  return [...groupBy(bounded, ({ period, line }) => sourceOfBound(period, side, line)).values()]
    .sort((a, b) => weightOf(b) - weightOf(a))
    .slice(0, MOST_NAMED)
    .flatMap((own) => {
      const [{ period, line }] = own;
      const { bounds } = period;
      const message = `Part of the conflict: ${describeBound(own, side)}.`;
      const byLot = bounds.minIfBought[line] > bounds[side][line] && bounds[side][line] > 0;
      const lot = byLot && {
        ...whereLot(period, line),
        message: `Part of the conflict: ${describeLot(period, line)}.`,
      };
      return [{ ...whereBound(period, side, line), message }, ...(lot ? [lot] : [])];
    });
}
