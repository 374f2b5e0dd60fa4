import type { CurveFinder, ReachCurve } from '../../horizon/curves.js';
import type { Period } from '../../horizon/period.js';
import type { Goal } from '../../horizon/slice.js';
import { segmentsInView } from '../../horizon/split-slice.js';

/** The people whose share a goal counts, by segment: those in view in the first period of its window. */
export function populationsOf({ filter, product }: Goal, window: Period[]): Map<number, number> {
  const [first] = window;
  if (!first?.populations) return new Map();
  const { populations, productCount } = first;
  const all = segmentsInView(filter, first).map((id) => [id, populations[id * productCount + product]] as const);
  return new Map(all.filter(([, population]) => population > 0));
}

/** A window pools its exposures, so it follows one set of curves. Once it has closed, those are the ones it closed with. */
export function curvesOf(window: Period[]): CurveFinder<ReachCurve> | null {
  return window.at(-1)?.reachCurves ?? null;
}
