import type { Nesting, Pattern } from '../../features/flighting/patterns.js';
import type { Flight } from '../../features/flighting/read.js';
import { runsOf, stretchBefore, type FlightRuns, type FlightStep } from '../../features/flighting/runs.js';
import type { Formulation } from '../../formulation/formulation.js';
import type { Problem } from '../../tables/index.js';

/** Why a step must be on, or must be off. */
export interface Mark {
  /** Such as "the budget of March". */
  cause(): string;
  /** A sentence that says so with its figures, and then the rows behind that. */
  explain(): Problem[];
}

/** An open period of a flight, with what is known of it so far. */
export interface TrackStep extends FlightStep {
  track: Track;
  at: number;
  /** The columns that may be above 0, and what each adds to the measure. */
  buyable: { column: number; each: number }[];
  on?: Mark;
  off?: Mark;
}

export interface Track extends Omit<FlightRuns, 'steps'> {
  flight: Flight;
  steps: TrackStep[];
}

/** A horizon's flights, over the columns of its insertions. */
export interface Tracks {
  model: Formulation;
  lower: Float64Array;
  upper: Float64Array;
  /** For each column: the fewest insertions that its line has, if it has any. */
  lots: Float64Array;
  all: Track[];
  /** For each column that may be above 0: the steps that it would put on. */
  stepsAt: (TrackStep[] | undefined)[];
}

export function tracksOf(model: Formulation, flights: Flight[]): Tracks {
  const { lower, upper } = model.milp([]).columns;
  const lots = new Float64Array(model.decisions).fill(1);
  for (const one of model.structures)
    if (one.kind === 'lot') for (const column of one.columns) lots[column] = one.least;
  const stepsAt = new Array<TrackStep[] | undefined>(model.decisions);
  const all = flights.map((flight) => {
    const runs = runsOf(model, flight);
    const track: Track = { ...runs, flight, before: stretchBefore(model.horizon.past, flight), steps: [] };
    track.steps = runs.steps.map((own, at) => {
      const columns = model.columnsIn(own.period.index)!;
      const { first } = columns;
      const step: TrackStep = { ...own, track, at, buyable: [], on: undefined, off: undefined };
      for (const [line, each] of own.lines) {
        for (let column = first[line]; column < first[line + 1]; column++) {
          if (upper[column] === 0) continue;
          step.buyable.push({ column, each: flight.from.measure === 'spend' ? columns.costOf(line, column) : each });
          (stepsAt[column] ??= []).push(step);
        }
      }
      return step;
    });
    return track;
  });
  return { model, lower, upper, lots, all, stepsAt };
}

export function patternOf({ first, minRun, maxRun, minGap, maxGap, before, steps }: Track, mustRun = false): Pattern {
  const fixed = steps.map(({ on, off }) => (on ? true : off ? false : null));
  return { first, minRun, maxRun, minGap, maxGap, before, fixed, mustRun };
}

/** Whether a flight may be off in all its open periods. */
export function mayStayOff({ steps, before, minRun, maxGap }: Track): boolean {
  const gap = steps.length + (before.on ? 0 : before.length);
  return gap <= maxGap && !(before.on && before.length < minRun) && steps.every(({ on }) => !on);
}

/** The other steps that have all of this one's lines, and so are on whenever it is. */
export function stepsAround({ stepsAt }: Tracks, step: TrackStep): TrackStep[] {
  const hasAll = (other: TrackStep) => step.buyable.every(({ column }) => stepsAt[column]!.includes(other));
  return stepsAt[step.buyable[0]?.column]?.filter((other) => other !== step && hasAll(other)) ?? [];
}

/** Two flights of which one has all the lines of the other in some period. */
export interface NestedPair {
  pair: [Track, Track];
  nesting: Nesting;
}

export function nestedPairs(tracks: Tracks): NestedPair[] {
  const positions = new Map(tracks.all.map((track, position) => [track, position]));
  const pairs = new Map<number, NestedPair>();
  for (const step of tracks.all.flatMap(({ steps }) => steps)) {
    for (const { track } of stepsAround(tracks, step)) {
      const [inner, outer] = [positions.get(step.track)!, positions.get(track)!];
      const [low, high] = [Math.min(inner, outer), Math.max(inner, outer)];
      const key = low * positions.size + high;
      if (!pairs.has(key)) pairs.set(key, { pair: [tracks.all[low], tracks.all[high]], nesting: [[], []] });
      pairs.get(key)!.nesting[Number(inner > outer)][step.track.first + step.at] = true;
    }
  }
  return [...pairs.values()];
}
