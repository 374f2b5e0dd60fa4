import type { ReachCurve } from '../../horizon/curves.js';
import type { Figures } from '../../horizon/horizon.js';
import { periodsIn, sitesSeen } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import { curvesOf, populationsOf } from './audience.js';

/** Results give the shares reached from 1+ to this. */
const MOST_FREQUENCY = 10;

/** What a goal's insertions delivered in one segment. */
export interface Delivered {
  population: number;
  /** Off the curves, one insertion exposes a person once at most. */
  exposures: number;
  /** Each channel's exposures for each person. */
  channels: Map<ReachCurve, number>;
  /** The lines with no curve, and the chance that one of their insertions reaches a person. */
  others: { chance: number; insertions: number }[];
}

/** For each segment in which something was seen. Several periods pool their insertions, among the population of the first. */
export function deliveredBy({ filter, product }: Goal, figures: Figures[]): Map<number, Delivered> {
  const covered = periodsIn(filter, figures.length).map((index) => figures[index]);
  const bySegment = new Map<number, Delivered>();
  const populations = covered.at(0)?.period.populations;
  if (!populations) return bySegment;
  const curves = curvesOf(covered.map(({ period }) => period));
  for (const { period, insertions } of covered) {
    const { productCount, audiences } = period;
    for (const index of sitesSeen(period).matching(filter)) {
      const delivery = audiences.deliveries[index];
      const { placement, segment } = delivery;
      const bought = placement < 0 ? 0 : insertions[placement * productCount + product];
      const population = populations[segment * productCount + product];
      const customers = audiences.customers[index * productCount + product];
      if (bought === 0 || customers === 0 || !(population > 0)) continue;
      if (!bySegment.has(segment))
        bySegment.set(segment, { population, exposures: 0, channels: new Map(), others: [] });
      const seen = bySegment.get(segment)!;
      const curve = curves?.whereSeen(delivery, product);
      const each = curve ? customers : Math.min(population, customers);
      seen.exposures += bought * each;
      if (curve) seen.channels.set(curve, (seen.channels.get(curve) ?? 0) + (bought * each) / population);
      else seen.others.push({ chance: each / population, insertions: bought });
    }
  }
  return bySegment;
}

/** The log of P(0), among those whom a channel can reach. */
function logUnexposed({ ceiling, shape }: ReachCurve, weight: number): number {
  return shape === Infinity ? -weight / ceiling : -shape * Math.log1p(weight / ceiling / shape);
}

/** 1 − Π (1 − m + m × P(0)) × Π (1 − chance) ^ x, in logs so that a small share keeps its digits. */
export function reachedOnce({ channels, others }: Delivered): number {
  let logMissed = 0;
  for (const { chance, insertions } of others) logMissed += insertions * Math.log1p(-chance);
  for (const [curve, weight] of channels)
    logMissed += Math.log1p(curve.ceiling * Math.expm1(logUnexposed(curve, weight)));
  return -Math.expm1(logMissed);
}

/** The shares that a channel exposes 0, 1, … times. */
function negativeBinomial(curve: ReachCurve, weight: number, length: number): number[] {
  const { ceiling, shape } = curve;
  const mean = weight / ceiling;
  const shares = [ceiling * Math.exp(logUnexposed(curve, weight))];
  for (let n = 1; n < length; n++) {
    shares.push((shares[n - 1] * (shape === Infinity ? mean : ((shape + n - 1) * mean) / (shape + mean))) / n);
  }
  shares[0] += 1 - ceiling;
  return shares;
}

function binomial(chance: number, insertions: number, length: number): number[] {
  let ways = 1;
  return Array.from({ length }, (_, n) => {
    if (n > insertions) return 0;
    if (n > 0) ways *= ((insertions - n + 1) * chance) / n;
    return n === insertions ? ways : ways * Math.exp((insertions - n) * Math.log1p(-chance));
  });
}

function convolve(first: number[], second: number[]): number[] {
  return first.map((_, total) =>
    second.reduce((sum, share, n) => (n > total ? sum : sum + share * first[total - n]), 0),
  );
}

/** The shares of a segment that are exposed at least 1, 2, … `most` times. */
function sharesIn(delivered: Delivered, most: number): number[] {
  const shares = [reachedOnce(delivered)];
  if (most === 1) return shares;
  const exactly = [
    ...Array.from(delivered.channels, ([curve, weight]) => negativeBinomial(curve, weight, most)),
    ...delivered.others.map(({ chance, insertions }) => binomial(chance, insertions, most)),
  ].reduce(convolve);
  // What is left after the last person has been counted is rounding, and must not pass for reach.
  for (let n = 1; n < most; n++) {
    const left = shares[n - 1] - exactly[n];
    shares.push(left > 1e-13 * shares[0] ? left : 0);
  }
  return shares;
}

/** How often a goal's people were exposed. */
export interface Frequencies {
  /** The shares exposed at least 1, 2, … times. */
  reachByFrequency: number[];
  /** Among those who were reached. Null if nobody was. */
  averageFrequency: number | null;
}

/** It holds for a goal of any measure. Null where no segment in view has a population. */
export function frequenciesOf(goal: Goal, figures: Figures[], most = MOST_FREQUENCY): Frequencies | null {
  const window = periodsIn(goal.filter, figures.length).map((index) => figures[index].period);
  const populations = populationsOf(goal, window);
  if (populations.size === 0) return null;
  const delivered = deliveredBy(goal, figures);
  const people = new Array<number>(most).fill(0);
  let [everyone, exposures] = [0, 0];
  for (const [segment, population] of populations) {
    everyone += population;
    const seen = delivered.get(segment);
    if (!seen) continue;
    sharesIn(seen, most).forEach((share, index) => (people[index] += share * population));
    exposures += seen.exposures;
  }
  return {
    reachByFrequency: people.map((count) => count / everyone),
    averageFrequency: people[0] > 0 ? exposures / people[0] : null,
  };
}

export function shareReached(goal: Goal, figures: Figures[]): number {
  return frequenciesOf(goal, figures, goal.frequency ?? 1)?.reachByFrequency.at(-1) ?? 0;
}
