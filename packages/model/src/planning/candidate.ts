import { figuresOfAll, totalSpend } from '../check/figures.js';
import { moneyMoved } from '../check/moved.js';
import { LIMITS, MEASURES } from '../features/index.js';
import type { Breach } from '../features/kinds.js';
import type { Formulation } from '../formulation/formulation.js';
import type { Figures, Horizon } from '../horizon/horizon.js';
import type { Goal } from '../horizon/slice.js';
import type { Relaxation } from '../milp/milp.js';
import type { Problem } from '../tables/index.js';
import { attainedOf, excessOf, scoreOf, type Hold, type Stage, type Totals } from './stages.js';

/** A plan for a horizon, as the checker measured it. */
export interface Candidate extends Totals {
  figures: Figures[];
}

/** The best plan that a search found. */
export interface Found {
  status: 'optimal' | 'feasible';
  best: Candidate;
  gap: number;
  /** With a baseline: how much less money another plan might move, or 0 if that is within the gap. */
  mightMoveLess?: number;
  /** From the decomposition: the outline that it solved, and what the limits were worth if it got far enough to tell. */
  priced?: { model: Formulation; prices?: Relaxation };
}

export type Optimised = Found | { status: 'infeasible' | 'timeout' };

/** JSON has no infinity, and a gap is infinite where nothing is attained or nothing is proven. */
export const WIDEST_GAP = 1e6;

/** `figures` are by the period's index in the scenario. */
export function valueOf(goal: Goal, figures: Figures[]): number {
  return MEASURES[goal.measure].valueOf(goal, figures);
}

export function measurePlan({ periods, past, goals, cap }: Horizon, insertions: Float64Array[]): Candidate {
  const figures = figuresOfAll(periods, insertions, past);
  const all = past.concat(figures);
  const values = Float64Array.from(goals, (goal) => valueOf(goal, all));
  return { figures, values, spend: totalSpend(figures), moved: moneyMoved(figures), cap };
}

/** Every limit that a plan breaks, by how much and where. It knows nothing of the MILP. */
export function locatedBreaches(horizon: Horizon, { figures, values }: Candidate): Breach[] {
  const measured = { figures: horizon.past.concat(figures), values };
  return LIMITS.flatMap((limit) => limit.check(horizon, measured, horizon.limits.get(limit)));
}

export function withoutCells(breach: Breach): Problem {
  const problem = { ...breach };
  delete problem.concerns;
  return problem;
}

export function breaches(horizon: Horizon, plan: Candidate): Problem[] {
  return locatedBreaches(horizon, plan).map(withoutCells);
}

/** The plan with these insertions, or null if it breaks a limit. */
export function checkedPlan(horizon: Horizon, insertions: Float64Array[]): Candidate | null {
  const plan = measurePlan(horizon, insertions);
  return locatedBreaches(horizon, plan).length > 0 ? null : plan;
}

export function keepingHolds(held: Hold[], plan: Candidate | null): Candidate | null {
  return plan && held.every((hold) => excessOf(hold, plan) <= 0) ? plan : null;
}

/** The plan that a solution stands for, or null if it breaks a limit or a hold. */
export function planAt(model: Formulation, held: Hold[], values: Float64Array): Candidate | null {
  const insertions = model.insertions.map((columns) => columns.read(values));
  return keepingHolds(held, checkedPlan(model.horizon, insertions));
}

export function insertionsOf({ figures }: Pick<Candidate, 'figures'>): Float64Array[] {
  return figures.map(({ insertions }) => insertions);
}

/** Differences below this share of what is attained are rounding. */
export const NOISE = 1e-10;

/** Negative if `a` is the better plan: by each stage in turn, then by cost. */
export function compare(stages: Stage[], a: Totals, b: Totals): number {
  for (const stage of stages) {
    const difference = scoreOf(stage, a) - scoreOf(stage, b);
    if (Math.abs(difference) > 1e-14 * attainedOf(stage, a)) return difference;
  }
  return a.spend - b.spend;
}
