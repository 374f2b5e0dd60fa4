import type { Figures } from '../../horizon/horizon.js';
import { periodsIn, sitesSeen } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';

/** What one product reached in one segment. */
export interface PeopleReached {
  people: number;
  /** Their exposures. One insertion exposes a person once at most. */
  exposures: number;
}

/**
 * N = population × (1 − Π (1 − customers / population) ^ x), for each segment that was reached, in order. Several
 * periods pool their insertions, among the population of the first.
 */
export function peopleReached({ filter, product }: Goal, figures: Figures[]): Map<number, PeopleReached> {
  const covered = periodsIn(filter, figures.length).map((index) => figures[index]);
  const { populations, productCount } = covered[0].period;
  if (!populations) return new Map();
  const logMissed = new Float64Array(populations.length / productCount);
  const exposures = new Float64Array(logMissed.length);
  for (const { period, insertions } of covered) {
    const { deliveries, customers } = period.audiences;
    for (const delivery of sitesSeen(period).matching(filter)) {
      const { placement, segment } = deliveries[delivery];
      const bought = placement < 0 ? 0 : insertions[placement * productCount + product];
      const population = populations[segment * productCount + product];
      if (bought === 0 || !(population > 0)) continue;
      const reached = Math.min(population, customers[delivery * productCount + product]);
      logMissed[segment] += bought * Math.log1p(-reached / population);
      exposures[segment] += bought * reached;
    }
  }
  const bySegment = new Map<number, PeopleReached>();
  logMissed.forEach((log, segment) => {
    const people = -populations[segment * productCount + product] * Math.expm1(log);
    if (log !== 0) bySegment.set(segment, { people, exposures: exposures[segment] });
  });
  return bySegment;
}

export function netReachOf(goal: Goal, figures: Figures[]): number {
  let total = 0;
  for (const { people } of peopleReached(goal, figures).values()) total += people;
  return total;
}
