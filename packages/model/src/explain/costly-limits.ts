import type { Formulation } from '../formulation/formulation.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, mostAllowed } from '../horizon/period.js';
import type { Relaxation } from '../milp/milp.js';
import { toTicks } from '../money.js';
import type { CostlyLimit } from '../result/types.js';
import type { Where } from '../tables/index.js';
import { formatMoney, formatNumber, plural } from '../words.js';

const MOST_LISTED = 10;
/** A rule is eased by this share of its limit, and a share by this share of its whole. */
const EASE = 0.01;

/** A gain is reach, money saved, or a share of what the plan attains. */
export type GainUnit = 'reach' | 'money' | 'share';

/** What easing one limit a little would gain. */
export interface Easing {
  gain: number;
  period: string | null;
  describe: () => Where & { action: string };
}

function easeRows(model: Formulation, { rowDuals, values }: Relaxation, worth: number): Easing[] {
  return [...model.limits].flatMap(([row, limit]) => {
    if (row === model.budgetRow || !rowDuals[row]) return [];
    const { origin, exact, lower = -Infinity, upper = Infinity } = limit;
    const total = limit.sum.at(values);
    const side = upper - total < total - lower ? 'max' : 'min';
    const share = (side === 'max' ? upper : lower) * EASE;
    const amount = limit.share
      ? limit.share.wholeAt(values) * EASE
      : origin.inMoney
        ? Math.max(Math.round(share), toTicks(1))
        : exact
          ? Math.ceil(share) || 1
          : share || 1;
    const describe = () => {
      const [verb, noun] = side === 'max' ? ['Raising', 'maximum'] : ['Lowering', 'minimum'];
      const eased = origin.describeSide?.(side) ?? `the ${noun} of ${origin.describe()}`;
      return {
        ...origin.where(side),
        action: `${verb} ${eased} by ${limit.share ? 'one percentage point' : origin.format(amount)}`,
      };
    };
    return [{ gain: Math.abs(rowDuals[row]) * amount * worth, period: origin.period, describe }];
  });
}

/** One easing for each row of `bounds` in each period, over all the lines that it holds back. */
function easeBounds(
  model: Formulation,
  insertions: Float64Array[],
  { reducedCosts }: Relaxation,
  worth: number,
): Easing[] {
  return model.insertions.flatMap(({ period, first, lines: count }, offset) => {
    const { bounds } = period;
    const groups = new Map<number, { side: 'min' | 'max'; row: number; line: number; lines: number; gain: number }>();
    for (let line = 0; line < count; line++) {
      const bought = insertions[offset][line];
      const more = bought >= mostAllowed(bounds, line) ? -reducedCosts[first[line + 1] - 1] : 0;
      const atMinimum = bought > 0 && bought <= fewestAllowed(bounds, line);
      const last = atMinimum ? (period.steps[line]?.findIndex(({ upTo }) => upTo >= bought) ?? 0) : 0;
      const gain = more > 0 ? more : atMinimum ? reducedCosts[first[line] + last] : 0;
      const side = more > 0 ? 'max' : 'min';
      const row = bounds.rows[side][line];
      if (!(gain > 0) || row < 0) continue;
      const key = row * 2 + Number(more > 0);
      const group = groups.get(key) ?? { side, row, line, lines: 0, gain: 0 };
      group.lines++;
      group.gain += gain * worth;
      groups.set(key, group);
    }
    return Array.from(groups.values(), ({ side, row, line, lines, gain }) => ({
      gain,
      period: period.name,
      describe() {
        const others = lines > 1 ? ` and each of ${plural(lines - 1, 'other line')}` : '';
        const change = side === 'max' ? 'Allowing one more insertion' : 'Requiring one insertion fewer';
        const limit = `${side === 'max' ? 'maximum' : 'minimum'} ${formatNumber(bounds[side][line])}`;
        const action = `${change} of ${describeLine(period, line)}${others} (${limit})`;
        return { ...bounds.sheet.where(row, side), action };
      },
    }));
  });
}

function mostGainful(easings: Easing[]): Easing[] {
  return easings.sort((a, b) => b.gain - a.gain).slice(0, MOST_LISTED);
}

/** `worth` turns a gain in the relaxation's objective into the unit that it is told in. */
export function costlyLimits(
  model: Formulation,
  insertions: Float64Array[],
  relaxed: Relaxation,
  worth: number,
): Easing[] {
  return mostGainful([...easeRows(model, relaxed, worth), ...easeBounds(model, insertions, relaxed, worth)]);
}

/** The most costly limits of all the periods, in words. Gains within `noise` are the solver's rounding. */
export function listCostlyLimits(easings: Easing[], unit: GainUnit, noise: number): CostlyLimit[] {
  return mostGainful(easings.filter(({ gain }) => gain > noise)).map(({ gain, period, describe }) => {
    const { action, ...where } = describe();
    const about = Number(gain.toPrecision(3));
    const limit = { ...where, period, reach: 0 };
    if (unit === 'money')
      return { ...limit, saving: gain, message: `${action} would save about ${formatMoney(toTicks(about))}.` };
    if (unit === 'reach')
      return { ...limit, reach: gain, message: `${action} would add about ${formatNumber(about)} reach.` };
    const percent = formatNumber(Number((100 * gain).toPrecision(2)));
    return { ...limit, message: `${action} would improve the campaigns' results by about ${percent}%.` };
  });
}
