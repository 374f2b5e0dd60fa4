import type { Limit } from '../../formulation/formulation.js';
import { roundDown, roundUp } from '../../money.js';
import type { Tracks, TrackStep } from './tracks.js';

/** An amount must pass a limit by this share of it, to be sure that it is not rounding. */
const ROUNDING = 1e-9;

/** What one insertion adds to the measure, if that is the same on every line that adds anything. */
function onlySize({ buyable }: TrackStep): number | undefined {
  const size = buyable.find(({ each }) => each > 0)?.each;
  return buyable.every(({ each }) => each === size || each === 0) ? size : undefined;
}

/** Buys this much more of a step's measure, with fractions allowed, from the lines that add the least or the most to `weights`. */
function fill({ lower, upper }: Tracks, step: TrackStep, weights: Float64Array, amount: number, sign: 1 | -1): number {
  const offers = step.buyable.filter(({ each }) => each > 0);
  offers.sort((a, b) => sign * (weights[a.column] / a.each - weights[b.column] / b.each));
  let total = 0;
  for (const { column, each } of offers) {
    if (amount <= 0 || (sign < 0 && weights[column] === 0)) break;
    const count = Math.min(upper[column] - lower[column], amount / each);
    total += count * weights[column];
    if (amount < Infinity) amount -= count * each;
  }
  return total;
}

/** A step that is on adds at least this to Σ weights × x, beyond its lines' minimums. */
function leastWhenOn(tracks: Tracks, step: TrackStep, weights: Float64Array): number {
  const { lower, lots } = tracks;
  let oneLot = Infinity;
  for (const { column } of step.buyable)
    oneLot = Math.min(oneLot, lower[column] > 0 ? 0 : weights[column] * lots[column]);
  const need = step.track.minOn - step.measure.at(lower);
  if (need <= 0) return oneLot;
  const size = onlySize(step);
  return Math.max(oneLot, fill(tracks, step, weights, size ? roundUp((need / size) * (1 - ROUNDING)) * size : need, 1));
}

/** A step adds at most this to Σ weights × x, beyond its lines' minimums. */
function mostWhenOn(tracks: Tracks, step: TrackStep, weights: Float64Array): number {
  const { lower, upper } = tracks;
  const room = step.track.maxOn - step.measure.at(lower);
  const size = room < Infinity && onlySize(step);
  let most = fill(tracks, step, weights, size ? roundDown((room / size) * (1 + ROUNDING)) * size : room, -1);
  for (const { column, each } of step.buyable) {
    if (each === 0 && weights[column] > 0) most += weights[column] * (upper[column] - lower[column]);
  }
  return most;
}

/** One side of a limit on a total, with how far each step that counts towards it can or must move the total. */
export interface Side {
  limit: Limit;
  side: 'min' | 'max';
  bound: number;
  /** The total with every line at its minimum. */
  base: number;
  /** Against a minimum: how far each column can raise the total. */
  rises: Map<number, number>;
  /** Against a maximum, the least that a step adds when it is on. Against a minimum, the most. */
  amounts: Map<TrackStep, number>;
}

/** Whether a total of this amount breaks the side. */
export function breaks({ limit, side, bound }: Pick<Side, 'limit' | 'side' | 'bound'>, amount: number): boolean {
  const slack = Math.max(Math.abs(bound) * (limit.exact ? ROUNDING / 1000 : ROUNDING * 2), limit.exact ? 1e-6 : 0);
  return side === 'max' ? amount > bound + slack : amount < bound - slack;
}

/** Whether a maximum would be broken with all of its steps on. */
function canBreak(side: Side): boolean {
  return breaks(
    side,
    [...side.amounts.values()].reduce((total, amount) => total + amount, side.base),
  );
}

/** `weights` has the limit's coefficient of each column. */
function sideOf(tracks: Tracks, limit: Limit, side: Side['side'], steps: Set<TrackStep>, weights: Float64Array): Side {
  const { lower, upper } = tracks;
  const amountOf = side === 'max' ? leastWhenOn : mostWhenOn;
  const amounts = new Map(Array.from(steps, (step) => [step, amountOf(tracks, step, weights)]));
  const rising = side === 'min' ? limit.sum.columns : [];
  const rises = new Map(rising.map((column) => [column, weights[column] * (upper[column] - lower[column])]));
  return {
    limit,
    side,
    bound: (side === 'max' ? limit.upper : limit.lower)!,
    base: limit.sum.at(lower),
    rises,
    amounts,
  };
}

/** The sides of those limits that only ever rise with an insertion, as far as flights could break them. */
export function sidesOf(tracks: Tracks, limits: Iterable<Limit>): Side[] {
  const { model, lower, stepsAt } = tracks;
  const weights = new Float64Array(model.decisions);
  const sides: Side[] = [];
  for (const limit of limits) {
    const { columns, values } = limit.sum;
    if (limit.share || columns.some((column, term) => column >= model.decisions || values[term] < 0)) continue;
    const steps = new Set<TrackStep>();
    columns.forEach((column, term) => {
      weights[column] += values[term];
      for (const step of stepsAt[column] ?? []) steps.add(step);
    });
    const { lower: least, upper: most = Infinity } = limit;
    if (steps.size > 0 && most < Infinity) {
      const side = sideOf(tracks, limit, 'max', steps, weights);
      if (canBreak(side)) sides.push(side);
    }
    if (steps.size > 0 && least !== undefined && least > limit.sum.at(lower))
      sides.push(sideOf(tracks, limit, 'min', steps, weights));
    for (const column of columns) weights[column] = 0;
  }
  return sides;
}
