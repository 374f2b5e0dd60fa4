import { describeFlight } from '../../features/flighting/read.js';
import { describePeriods } from '../../horizon/naming.js';
import type { LimitSide } from '../../milp/origin.js';
import type { Problem } from '../../tables/index.js';
import { asTyped } from '../as-typed.js';
import { boundsBehind, linesOf } from '../bounds-behind.js';
import type { Side } from './amounts.js';
import type { Tracks, TrackStep } from './tracks.js';

/** Such as `the flighting "TV" (Motor) cannot be on in W3`. */
export function describeState({ track, period }: TrackStep, on: boolean): string {
  return `${describeFlight(track.flight)} ${on ? 'must' : 'cannot'} be on in ${describePeriods([period])}`;
}

function typedBound(limit: Side['limit'], side: LimitSide): number {
  return asTyped(limit)[side === 'max' ? 'upper' : 'lower']!;
}

/** Such as "the budget of March allows at most 900". */
export function describeSide({ limit, side }: Side): string {
  const [{ origin }, bound] = [limit, typedBound(limit, side)];
  return `${origin.describe()} ${side === 'max' ? 'allows at most' : 'needs at least'} ${origin.format(bound)}`;
}

/** An amount that breaks a side, and by how much: "1,200, which is 300 over". */
export function describeMiss({ limit, side }: Side, amount: number): string {
  const [{ origin, exact }, bound] = [limit, typedBound(limit, side)];
  const nearest = Math.round(amount);
  const whole =
    Math.abs(amount - nearest) <= 1e-12 * amount ? nearest : (side === 'max' ? Math.ceil : Math.floor)(amount);
  const shown = exact ? whole : amount;
  return `${origin.format(shown)}, which is ${origin.format(Math.abs(shown - bound))} ${side === 'max' ? 'over' : 'short'}`;
}

/** The rows of `bounds`, or the pins, that set a minimum or a maximum on any of these columns. */
export function boundsOn({ model, lower, upper }: Tracks, columns: number[], side: LimitSide): Problem[] {
  const bounded = columns.filter((column) => (side === 'min' ? lower[column] > 0 : upper[column] < Infinity));
  return boundsBehind(linesOf(model, bounded), side);
}
