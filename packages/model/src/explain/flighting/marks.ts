import { describeLot, whereLot } from '../../features/bounds/wording.js';
import { describeFlight } from '../../features/flighting/read.js';
import { formatQuantity } from '../../horizon/naming.js';
import type { Problem } from '../../tables/index.js';
import { sentence } from '../../words.js';
import { breaks, type Side } from './amounts.js';
import type { Tracks, TrackStep } from './tracks.js';
import { boundsOn, describeMiss, describeSide, describeState } from './wording.js';

function forcedBy({ period, lines }: TrackStep): string {
  const isBooked = [...lines.keys()].some((line) => period.bounds.holds.min.has(line));
  return isBooked ? 'has a booking that cannot be cancelled' : 'has a minimum or a pin';
}

/** Marks a step that its lines' bounds put on, or keep off. */
export function markByBounds(tracks: Tracks, step: TrackStep): void {
  const { lower, upper } = tracks;
  const { columns, buyable, track } = step;
  const { measure, where } = track.flight.from;
  const mark = (on: boolean, cause: string, reason: string, column?: string) => ({
    cause: () => cause,
    explain: () => [
      { ...where(column), message: sentence(`${describeState(step, on)}: ${reason}`) },
      ...boundsOn(tracks, columns, on ? 'min' : 'max'),
    ],
  });
  if (buyable.some(({ column }) => lower[column] > 0)) {
    step.on = mark(true, 'the insertions that must be bought', `one of its lines ${forcedBy(step)}`);
  }
  const most = buyable.reduce((sum, { column, each }) => (each > 0 ? sum + each * upper[column] : sum), 0);
  if (columns.length === 0) step.off = mark(false, 'the rate card', 'none of its lines is on offer');
  else if (buyable.length === 0) step.off = mark(false, 'the insertion limits', 'none of its lines may be bought');
  else if (most < track.minOn * (1 - 2e-9)) {
    const [needs, has, off] = [track.minOn, most, track.minOn - most].map((amount) => formatQuantity(measure, amount));
    const reason = `it needs at least ${needs}, and its lines can give at most ${has}, which is ${off} short`;
    step.off = mark(false, 'the insertion limits', reason, 'min_on');
  }
}

/** The cells that make a step that is on so large: its least when on, or else the least that a line may have. */
function causesOfLeast({ period, lines, track }: TrackStep): Problem[] {
  const { measure, where } = track.flight.from;
  const least = `${describeFlight(track.flight)}, with at least ${formatQuantity(measure, track.minOn)} when on`;
  const line = [...lines.keys()].find((line) => period.bounds.minIfBought[line] > 1);
  return [
    ...(track.minOn > 0 ? [{ ...where('min_on'), message: `Part of the conflict: ${least}.` }] : []),
    ...(line === undefined
      ? []
      : [{ ...whereLot(period, line), message: `Part of the conflict: ${describeLot(period, line)}.` }]),
  ];
}

/** Marks the steps that a maximum has no room for. */
function markByMaximum(tracks: Tracks, side: Side): void {
  const { origin, sum } = side.limit;
  for (const [step, amount] of side.amounts) {
    if (step.off || !breaks(side, side.base + amount)) continue;
    const reason = () => `${describeSide(side)}, and being on takes at least ${describeMiss(side, side.base + amount)}`;
    step.off = {
      cause: origin.describe,
      explain: () => [
        { ...origin.where('max'), message: sentence(`${describeState(step, false)}: ${reason()}`) },
        ...causesOfLeast(step),
        ...boundsOn(tracks, sum.columns, 'min'),
      ],
    };
  }
}

/** Marks the steps without which a minimum is out of reach. */
function markByMinimum(side: Side): void {
  const { origin } = side.limit;
  const tally = (rises: number[]) => ({
    endless: rises.filter((rise) => rise === Infinity).length,
    rest: rises.reduce((sum, rise) => (rise < Infinity ? sum + rise : sum), 0),
  });
  const all = tally([...side.rises.values()]);
  for (const step of side.amounts.keys()) {
    const own = tally(step.buyable.map(({ column }) => side.rises.get(column) ?? 0));
    const without = side.base + all.rest - own.rest;
    // Taking one sum from another is only as exact as the larger of them.
    if (step.on || own.endless < all.endless || !breaks(side, without + 1e-12 * all.rest)) continue;
    const reason = () => `${describeSide(side)}, and without it has at most ${describeMiss(side, without)}`;
    step.on = {
      cause: origin.describe,
      explain: () => [{ ...origin.where('min'), message: sentence(`${describeState(step, true)}: ${reason()}`) }],
    };
  }
}

export function markBySide(tracks: Tracks, side: Side): void {
  if (side.side === 'max') markByMaximum(tracks, side);
  else markByMinimum(side);
}
