import type { Formulation } from '../formulation/formulation.js';
import type { Relaxation } from '../milp/milp.js';
import { toTicks } from '../money.js';
import type { CostlyLimit } from '../result/types.js';
import { fewestAllowed, mostAllowed } from '../features/bounds/read.js';
import { describeCell, whereIs, type Where } from '../horizon/naming.js';
import { countsMoney } from '../horizon/horizon.js';
import { formatMoney, formatNumber, plural } from '../words.js';

const MOST_LISTED = 10;
/** A rule is eased by this share of its limit. */
const EASE = 0.01;

/** What easing one limit a little would gain, in reach or in money. */
export interface Easing {
  gain: number;
  period: string | null;
  describe: () => Where & { action: string };
}

function easeRows(model: Formulation, { rowDuals, values }: Relaxation, worth: number): Easing[] {
  return [...model.limits].flatMap(([row, limit]) => {
    if (limit.kind === 'budget' || !rowDuals[row]) return [];
    const { lower = -Infinity, upper = Infinity } = limit;
    const total = limit.sum.at(values);
    const side = upper - total < total - lower ? 'max' : 'min';
    const share = (side === 'max' ? upper : lower) * EASE;
    const money = limit.rule ? countsMoney(limit.rule) : limit.kind === 'period spend';
    const amount = money ? Math.max(Math.round(share), toTicks(1)) : limit.exact ? Math.ceil(share) || 1 : share || 1;
    const change =
      side === 'max' ? 'Raising the maximum of' : limit.kind === 'target' ? 'Lowering' : 'Lowering the minimum of';
    const describe = () => ({
      ...limit.where(side),
      action: `${change} ${limit.describe()} by ${limit.format(amount)}`,
    });
    return [{ gain: Math.abs(rowDuals[row]) * amount * worth, period: limit.period, describe }];
  });
}

/** One easing for each row of `bounds` in each period, over all the lines that it holds back. */
function easeBounds(
  model: Formulation,
  insertions: Float64Array[],
  { reducedCosts }: Relaxation,
  worth: number,
): Easing[] {
  return model.insertions.flatMap(({ period, first, cells }, offset) => {
    const { bounds } = period;
    const groups = new Map<number, { side: 'min' | 'max'; row: number; cell: number; lines: number; gain: number }>();
    for (let cell = 0; cell < cells; cell++) {
      const bought = insertions[offset][cell];
      const more = bought >= mostAllowed(bounds, cell) ? -reducedCosts[first[cell + 1] - 1] : 0;
      const atMinimum = bought > 0 && bought <= fewestAllowed(bounds, cell);
      const last = atMinimum ? (period.response[cell]?.findIndex(({ upTo }) => upTo >= bought) ?? 0) : 0;
      const gain = more > 0 ? more : atMinimum ? reducedCosts[first[cell] + last] : 0;
      const side = more > 0 ? 'max' : 'min';
      const row = bounds.rows[side][cell];
      if (!(gain > 0) || row < 0) continue;
      const key = row * 2 + Number(more > 0);
      const group = groups.get(key) ?? { side, row, cell, lines: 0, gain: 0 };
      group.lines++;
      group.gain += gain * worth;
      groups.set(key, group);
    }
    return Array.from(groups.values(), ({ side, row, cell, lines, gain }) => ({
      gain,
      period: period.name,
      describe() {
        const others = lines > 1 ? ` and each of ${plural(lines - 1, 'other line')}` : '';
        const change = side === 'max' ? 'Allowing one more insertion' : 'Requiring one insertion fewer';
        const limit = `${side === 'max' ? 'maximum' : 'minimum'} ${bounds[side][cell]}`;
        const action = `${change} of ${describeCell(period, cell)}${others} (${limit})`;
        return { ...whereIs(period, 'bounds', row, side), action };
      },
    }));
  });
}

function mostGainful(easings: Easing[]): Easing[] {
  return easings.sort((a, b) => b.gain - a.gain).slice(0, MOST_LISTED);
}

/** `worth` turns a gain in the relaxation's objective into reach or money. */
export function costlyLimits(
  model: Formulation,
  insertions: Float64Array[],
  relaxed: Relaxation,
  worth: number,
): Easing[] {
  return mostGainful([...easeRows(model, relaxed, worth), ...easeBounds(model, insertions, relaxed, worth)]);
}

/** The most costly limits of all the periods, in words. Gains within `noise` are the solver's rounding. */
export function listCostlyLimits(easings: Easing[], inMoney: boolean, noise: number): CostlyLimit[] {
  return mostGainful(easings.filter(({ gain }) => gain > noise)).map(({ gain, period, describe }) => {
    const { action, ...where } = describe();
    const about = Number(gain.toPrecision(3));
    return inMoney
      ? {
          ...where,
          period,
          reach: 0,
          saving: gain,
          message: `${action} would save about ${formatMoney(toTicks(about))}.`,
        }
      : { ...where, period, reach: gain, message: `${action} would add about ${formatNumber(about)} reach.` };
  });
}
