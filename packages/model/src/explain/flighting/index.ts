import { flighting, flightsOf } from '../../features/flighting/index.js';
import { alwaysOn, cheapestSequence, rememberingAgreement, type Agreement } from '../../features/flighting/patterns.js';
import { describeFlight } from '../../features/flighting/read.js';
import { limitOfStep } from '../../features/flighting/runs.js';
import { LIMITS } from '../../features/index.js';
import { addCredits } from '../../formulation/credits.js';
import { Formulation } from '../../formulation/formulation.js';
import { groupBy } from '../../group-by.js';
import type { Horizon } from '../../horizon/horizon.js';
import type { Problem, Validation, Warning } from '../../tables/index.js';
import { plural, sentence } from '../../words.js';
import { MOST_NAMED } from '../bounds-behind.js';
import { breaks, sidesOf, type Side } from './amounts.js';
import { explainLengths } from './lengths.js';
import { markByBounds, markBySide } from './marks.js';
import { warnOfNeverOn } from './never-on.js';
import { explainTotal } from './totals.js';
import {
  mayStayOff,
  nestedPairs,
  patternOf,
  stepsAround,
  tracksOf,
  type NestedPair,
  type Track,
  type Tracks,
  type TrackStep,
} from './tracks.js';
import { describeState } from './wording.js';

export type Review = Pick<Validation, 'problems' | 'warnings'>;

/** The horizon's other limits. Goals play no part in whether a plan exists. */
function otherLimits(horizon: Horizon): Formulation {
  const model = new Formulation({ ...horizon, goals: [], meetTargets: false }, true);
  addCredits(model);
  for (const limit of LIMITS) if (limit !== flighting) limit.formulate(model, horizon.limits.get(limit));
  return model;
}

/** Explains the first of each kind that conflicts. A row that fails for every product and region is told once. */
function firstOfEach<Item>(
  items: Item[],
  kindOf: (item: Item) => unknown,
  explain: (item: Item) => Problem[],
): Problem[] {
  const found: Problem[][] = [];
  for (const alike of groupBy(items, kindOf).values()) {
    for (const item of found.length < MOST_NAMED ? alike : []) {
      const problems = explain(item);
      if (problems.length > 0 && found.push(problems)) break;
    }
  }
  return found.flat();
}

const cellOf = ({ limit, side }: Side) => JSON.stringify(limit.origin.where(side));

function conflictOfOne(track: Track): Problem[] {
  const torn = track.steps.find(({ on, off }) => on && off);
  if (torn) return [...torn.off!.explain(), ...torn.on!.explain()];
  if (cheapestSequence(patternOf(track)) !== null) return [];
  const { flight, steps, maxGap } = track;
  const [off, ...later] = steps.flatMap(({ off }) => off ?? []);
  const isNeverOn = later.length + 1 === steps.length && steps.length > maxGap;
  if (!off || !(maxGap === 0 || isNeverOn)) return explainLengths([track]);
  // The lengths say little here, and what keeps it off says all.
  const needs = maxGap === 0 ? 'must always be on' : `may be off for at most ${plural(maxGap, 'period')} in a row`;
  const more = later.length > 0 ? ` It cannot be on in ${plural(later.length, 'later period')} either.` : '';
  const message = `Part of the conflict: ${describeFlight(flight)} ${needs}.${more}`;
  return [...off.explain(), { ...flight.from.where('max_gap'), message }];
}

function conflictsOfTwo(pairs: NestedPair[], agree: Agreement): Problem[] {
  return firstOfEach(
    pairs,
    ({ pair }) => pair.map(({ flight }) => flight.from.row).join(),
    ({ pair, nesting }) =>
      agree(patternOf(pair[0]), patternOf(pair[1]), nesting) ? [] : explainLengths(pair, nesting),
  );
}

/** Marks the steps around those that are always on, and returns both. */
function spreadOn(tracks: Tracks): TrackStep[] {
  const forced = tracks.all
    .filter((track) => !mayStayOff(track))
    .flatMap((track) => alwaysOn(patternOf(track)).flatMap((on, at) => (on ? track.steps[at] : [])));
  const all = new Set(forced);
  for (const step of forced) {
    const { flight } = step.track;
    for (const outer of stepsAround(tracks, step).filter((outer) => !all.has(outer))) {
      const message = () => sentence(`${describeState(outer, true)}, because ${describeFlight(flight)} must`);
      outer.on = {
        cause: () => describeFlight(flight),
        explain: () => [{ ...flight.from.where(), message: message() }],
      };
      all.add(outer);
    }
  }
  return [...all];
}

/** Yields each stage's problems, and returns the warnings. A stage may rely on those before it having found nothing. */
function* conflictsOf(tracks: Tracks): Generator<Problem[], Warning[]> {
  const steps = tracks.all.flatMap((track) => track.steps);
  const limitOf = (step: TrackStep, range: { lower: number } | { upper: number }) =>
    limitOfStep(step.track.flight, step, range);
  const maximums = steps.flatMap((step) =>
    step.track.maxOn < Infinity ? limitOf(step, { upper: step.track.maxOn }) : [],
  );
  const ofEach = () => firstOfEach(tracks.all, ({ flight }) => flight.from, conflictOfOne);
  const ofTotals = (sides: Side[]) => firstOfEach(sides, cellOf, (side) => explainTotal(tracks, side));

  for (const step of steps) markByBounds(tracks, step);
  yield ofEach();
  const own = sidesOf(tracks, maximums);
  yield ofTotals(own.filter((side) => breaks(side, side.base)));
  const others = sidesOf(tracks, tracks.model.limits.values());
  yield [];
  // A limit that the bounds alone break is no fault of the flighting.
  const reach = ({ base, rises }: Side) => [...rises.values()].reduce((a, b) => a + b, base);
  if (others.some((side) => breaks(side, reach(side)))) return [];
  const sides = own.concat(others);
  for (const side of sides) markBySide(tracks, side);
  yield ofEach();
  const [pairs, agree] = [nestedPairs(tracks), rememberingAgreement()];
  yield conflictsOfTwo(pairs, agree);
  const on = spreadOn(tracks);
  yield ofEach();
  const minimums = on.flatMap((step) => (step.track.minOn > 0 ? limitOf(step, { lower: step.track.minOn }) : []));
  yield ofTotals(sides.concat(sidesOf(tracks, minimums)));
  return warnOfNeverOn(tracks.all, pairs, sides, agree);
}

/** A cell that has a part in many periods is named once. */
function withoutRepeats(problems: Problem[]): Problem[] {
  const keyOf = ({ table, row, column, message }: Problem) =>
    row !== undefined && message.startsWith('Part of the conflict') ? `${table} ${row} ${column}` : message;
  return Array.from(groupBy(problems, keyOf).values(), ([first]) => first);
}

/**
 * What arithmetic can tell of flighting, without a solver: in one row, between rows that share lines, and against
 * bounds, pins, budgets and rules. Any problem means that there is no plan. Having none does not mean that there is one.
 */
export function reviewFlighting(horizon: Horizon, deadline = Infinity): Review {
  const flights = flightsOf(horizon);
  if (flights.length === 0) return { problems: [], warnings: [] };
  const stages = conflictsOf(tracksOf(otherLimits(horizon), flights));
  while (performance.now() < deadline) {
    const { done, value } = stages.next();
    if (done) return { problems: [], warnings: value };
    if (value.length > 0) return { problems: withoutRepeats(value), warnings: [] };
  }
  return { problems: [], warnings: [] };
}
