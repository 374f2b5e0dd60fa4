import type { Figures } from '../../horizon/horizon.js';
import type { Goal } from '../../horizon/slice.js';
import { deliveredBy, reachedOnce } from '../reach-curves/check.js';

/** What one product reached in one segment. */
export interface PeopleReached {
  people: number;
  exposures: number;
}

/** For each segment that was reached, in order. */
export function peopleReached(goal: Goal, figures: Figures[]): Map<number, PeopleReached> {
  const segments = [...deliveredBy(goal, figures)].sort(([a], [b]) => a - b);
  return new Map(
    segments.map(([segment, seen]) => [
      segment,
      { people: seen.population * reachedOnce(seen), exposures: seen.exposures },
    ]),
  );
}

export function netReachOf(goal: Goal, figures: Figures[]): number {
  let total = 0;
  for (const { people } of peopleReached(goal, figures).values()) total += people;
  return total;
}
