import { describeLot, whereLot } from '../features/bounds/wording.js';
import type { Formulation } from '../formulation/formulation.js';
import { groupBy } from '../group-by.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, type Period } from '../horizon/period.js';
import type { LimitSide } from '../milp/origin.js';
import type { Problem } from '../tables/index.js';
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

/** The rows of `bounds` behind some lines' minimums or maximums, the weightiest first. */
export function boundsBehind(lines: LineInConflict[], side: LimitSide): Problem[] {
  const byRow = groupBy(lines, ({ period, line }) => period.bounds.rows[side][line]);
  return Array.from(byRow, ([row, own]) => ({ row, own, weight: own.reduce((sum, { weight }) => sum + weight, 0) }))
    .sort((a, b) => b.weight - a.weight)
    .slice(0, MOST_NAMED)
    .flatMap(({ row, own }) => {
      const [{ period, line }] = own;
      const { bounds, onSale, productCount } = period;
      const count = plural(side === 'min' ? fewestAllowed(bounds, line) : bounds.max[line], 'insertion');
      const named = describeLine(period, line) + (own.length > 1 ? ` and ${plural(own.length - 1, 'other line')}` : '');
      const limit = side === 'min' ? `the minimum of ${count}` : `the maximum of ${count}`;
      const unlisted = onSale[line % productCount] ? `the pin on ${named}` : `${named} not being on sale`;
      const message = `Part of the conflict: ${row < 0 ? unlisted : `${limit} for ${named}`}.`;
      const byLot = bounds.minIfBought[line] > bounds[side][line] && bounds[side][line] > 0;
      const lot = byLot && {
        ...whereLot(period, line),
        message: `Part of the conflict: ${describeLot(period, line)}.`,
      };
      return [{ ...bounds.sheet.where(row, side), message }, ...(lot ? [lot] : [])];
    });
}
