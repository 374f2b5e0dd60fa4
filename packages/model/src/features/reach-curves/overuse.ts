import type { ReachCurve } from '../../horizon/curves.js';
import type { Figures } from '../../horizon/horizon.js';
import type { Goal } from '../../horizon/slice.js';
import type { Warning } from '../../tables/index.js';
import { formatNumber, sentence } from '../../words.js';
import { deliveredBy } from './check.js';

/** Warns once for each curve that a plan takes far past its only point, naming the goal that takes it furthest. */
export function overusedCurves(goals: Goal[], figures: Figures[]): Warning[] {
  const curves = figures.at(-1)!.period.reachCurves?.curves.values() ?? [];
  const guessed = new Set([...curves].filter(({ trustedUpTo }) => trustedUpTo < Infinity));
  const furthest = new Map<ReachCurve, { grps: number; goal: Goal }>();
  for (const goal of guessed.size > 0 ? goals : []) {
    for (const [curve, weight] of [...deliveredBy(goal, figures).values()].flatMap(({ channels }) => [...channels])) {
      const toBeat = furthest.get(curve)?.grps ?? curve.trustedUpTo * (1 + 1e-9);
      if (guessed.has(curve) && 100 * weight > toBeat) furthest.set(curve, { grps: 100 * weight, goal });
    }
  }
  return Array.from(furthest, ([{ where }, { grps, goal }]) => ({
    ...where,
    column: 'ceiling',
    message: sentence(
      `${goal.name} has ${formatNumber(grps)} GRPs on the curve in row ${where.row} of reach_curves, over three times those of its only point, so its reach may be overstated. Give the curve a ceiling, or a point at more GRPs`,
    ),
  }));
}
