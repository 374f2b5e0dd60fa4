import { describeHold, describeLot, whereLot } from '../features/bounds/wording.js';
import type { Formulation } from '../formulation/formulation.js';
import { groupBy } from '../group-by.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, holdOn, type Period } from '../horizon/period.js';
import type { LimitSide } from '../milp/origin.js';
import type { Problem, Where } from '../tables/index.js';
import { plural } from '../words.js';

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

/** The cell behind a line's minimum or maximum. A pin has none. */
function whereBound({ period: { bounds }, line }: LineInConflict, side: LimitSide): Where {
  return holdOn(bounds, side, line)?.where ?? bounds.sheet.where(bounds.rows[side][line], side);
}

function describeBound(own: LineInConflict[], side: LimitSide): string {
  const [{ period, line }] = own;
  const { bounds, onSale, productCount } = period;
  const others = plural(own.length - 1, 'other line');
  const hold = holdOn(bounds, side, line);
  if (!onSale[line % productCount] || !hold) {
    const named = describeLine(period, line) + (own.length > 1 ? ` and ${others}` : '');
    if (!onSale[line % productCount]) return `${named} not being on sale`;
    if (bounds.rows[side][line] < 0) return `the pin on ${named}`;
    const count = plural(side === 'min' ? fewestAllowed(bounds, line) : bounds.max[line], 'insertion');
    return `the ${side}imum of ${count} for ${named}`;
  }
  const alike = own.length > 1 ? `. The same goes for ${others}` : '';
  return `for ${describeLine(period, line)}, ${describeHold(side, hold)}${alike}`;
}

/** The rows of `bounds`, `bookings` and `vendors` behind some lines' minimums or maximums, the weightiest first. */
export function boundsBehind(lines: LineInConflict[], side: LimitSide): Problem[] {
  const byRow = groupBy(lines, (one) => JSON.stringify(whereBound(one, side)));
  return Array.from(byRow.values(), (own) => ({ own, weight: own.reduce((sum, { weight }) => sum + weight, 0) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_NAMED)
    .flatMap(({ own }) => {
      const [{ period, line }] = own;
      const { bounds } = period;
      const message = `Part of the conflict: ${describeBound(own, side)}.`;
      const byLot = bounds.minIfBought[line] > bounds[side][line] && bounds[side][line] > 0;
      const lot = byLot && {
        ...whereLot(period, line),
        message: `Part of the conflict: ${describeLot(period, line)}.`,
      };
      return [{ ...whereBound(own[0], side), message }, ...(lot ? [lot] : [])];
    });
}
