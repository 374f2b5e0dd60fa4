import { sourceOfBound, whereBound } from '../features/bounds/wording.js';
import type { Formulation } from '../formulation/formulation.js';
import { costOfKeeping } from '../formulation/spend.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, holdOn, mostAllowed, vendorOf, type Period } from '../horizon/period.js';
import type { Relaxation } from '../milp/milp.js';
import type { LimitSide } from '../milp/origin.js';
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

/** What easing the bound of a line, and of `others` like it, would mean. */
function describeEasing(period: Period, side: LimitSide, line: number, others: number): string {
  const { bounds } = period;
  const lines = describeLine(period, line) + (others > 0 ? ` and each of ${plural(others, 'other line')}` : '');
  const hold = holdOn(bounds, side, line);
  if (hold && side === 'max') return `Booking one more insertion of ${lines} at short notice (${hold.cause})`;
  if (hold) return `Being let off one insertion of ${lines} (firmly booked with ${vendorOf(period, line)})`;
  const change = side === 'max' ? 'Allowing one more insertion' : 'Requiring one insertion fewer';
  return `${change} of ${lines} (${side === 'max' ? 'maximum' : 'minimum'} ${formatNumber(bounds[side][line])})`;
}

/** One easing in each period for each row of `bounds`, and each vendor's bookings and lead time, over the lines held back. */
function easeBounds(
  model: Formulation,
  insertions: Float64Array[],
  { reducedCosts }: Relaxation,
  worth: number,
): Easing[] {
  return model.insertions.flatMap((columns, offset) => {
    const { period, first } = columns;
    const { bounds } = period;
    const groups = new Map<string, { side: LimitSide; line: number; lines: number; gain: number }>();
    for (let line = 0; line < columns.lines; line++) {
      const bought = insertions[offset][line];
      const top = first[line + 1] - 1;
      // What a cheaper booked insertion is worth says nothing of one more at today's cost.
      const isFull =
        bought >= mostAllowed(bounds, line) && columns.costOf(line, top, costOfKeeping) >= period.cost[line];
      const more = isFull ? -reducedCosts[top] : 0;
      const atMinimum = bought > 0 && bought <= fewestAllowed(bounds, line);
      const last = atMinimum ? columns.stepsOf(line).findIndex(({ upTo }) => upTo >= bought) : 0;
      const gain = more > 0 ? more : atMinimum ? reducedCosts[first[line] + last] : 0;
      if (!(gain > 0) || !period.onSale[line % period.productCount]) continue;
      const side = more > 0 ? 'max' : 'min';
      const source = sourceOfBound(period, side, line);
      if (source === -1) continue;
      const key = `${side} ${typeof source} ${source}`;
      const group = groups.get(key) ?? { side, line, lines: 0, gain: 0 };
      group.lines++;
      group.gain += gain * worth;
      groups.set(key, group);
    }
    return Array.from(groups.values(), ({ side, line, lines, gain }) => ({
      gain,
      period: period.name,
      describe: () => ({ ...whereBound(period, side, line), action: describeEasing(period, side, line, lines - 1) }),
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
