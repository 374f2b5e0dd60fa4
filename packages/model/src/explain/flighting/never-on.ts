import { cheapestSequence, type Agreement } from '../../features/flighting/patterns.js';
import { describeFlight } from '../../features/flighting/read.js';
import { groupBy } from '../../group-by.js';
import type { Warning } from '../../tables/index.js';
import { plural, sentence } from '../../words.js';
import { breaks, type Side } from './amounts.js';
import { explainLengths } from './lengths.js';
import { patternOf, type NestedPair, type Track } from './tracks.js';
import { describeMiss, describeSide } from './wording.js';

/** Whether nothing that the planner already knows of keeps it off: a maximum of 0, or too few periods for a burst. */
function isMeantToRun({ steps, flight, minRun, maxOn }: Track): boolean {
  return maxOn > 0 && flight.parts.length >= minRun && steps.some(({ buyable }) => buyable.length > 0);
}

/** For each flight whose smallest burst some maximum has no room for: a sentence that says so. */
function burstsTooLarge(sides: Side[]): Map<Track, string> {
  const reasons = new Map<Track, string>();
  for (const side of sides.filter(({ side }) => side === 'max')) {
    for (const [track, steps] of groupBy(side.amounts.keys(), ({ track }) => track)) {
      const costs = new Float64Array(track.steps.length);
      for (const step of steps) costs[step.at] = side.amounts.get(step)!;
      if (
        reasons.has(track) ||
        !breaks(
          side,
          costs.reduce((a, b) => a + b, side.base),
        )
      )
        continue;
      const least = side.base + (cheapestSequence(patternOf(track, true), costs) ?? 0);
      if (!breaks(side, least)) continue;
      reasons.set(track, sentence(`${describeSide(side)}, and one burst takes at least ${describeMiss(side, least)}`));
    }
  }
  return reasons;
}

/** A plan may keep to contradictory flighting by buying none of its lines. This says so, once for each row. */
export function warnOfNeverOn(all: Track[], pairs: NestedPair[], sides: Side[], agree: Agreement): Warning[] {
  const reasons = new Map<Track, () => string>();
  for (const [track, reason] of burstsTooLarge(sides)) reasons.set(track, () => reason);
  for (const { pair, nesting } of pairs) {
    for (const starter of pair) {
      const [one, other] = pair.map((track) => patternOf(track, track === starter));
      if (!agree(one, other, nesting)) reasons.set(starter, () => explainLengths(pair, nesting, starter)[0].message);
    }
  }
  for (const track of all) {
    if (cheapestSequence(patternOf(track, true)) !== null) continue;
    const blocked = track.steps.find(({ off, buyable }) => off && buyable.length > 0);
    const throughout = blocked && track.steps.every(({ off }) => off);
    reasons.set(
      track,
      () => (throughout ? blocked.off!.explain() : explainLengths([track], undefined, track))[0].message,
    );
  }
  const dark = all.filter((track) => reasons.has(track) && isMeantToRun(track));
  return Array.from(
    groupBy(dark, ({ flight }) => flight.from),
    ([from, [track, ...others]]) => {
      const more = others.length > 0 ? `, nor can ${plural(others.length, 'other')} of that row` : '';
      const lead = sentence(`${describeFlight(track.flight)} can never be on${more}, so no plan buys those lines`);
      return { ...from.where(), message: `${lead} ${reasons.get(track)!()}` };
    },
  );
}
