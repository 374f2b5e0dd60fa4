import { breaches } from '../features/rules/check.js';
import { measureAll, type Figures } from '../check/figures.js';
import { attainedOf, valueOf, type Stage, type Totals } from './stages.js';
import type { Task } from '../horizon/horizon.js';

/** A plan for a task that the checker has passed. */
export interface Candidate extends Totals {
  figures: Figures[];
}

export function candidateOf(task: Task, insertions: Float64Array[]): Candidate | null {
  const figures = measureAll(task.periods, insertions, task.past);
  if (breaches(task, figures).length > 0) return null;
  const spend = figures.reduce((sum, { spend }) => sum + spend, 0);
  return { figures, reach: figures.map(({ reach }) => reach), spend, cap: task.cap };
}

export function insertionsOf({ figures }: Pick<Candidate, 'figures'>): Float64Array[] {
  return figures.map(({ insertions }) => insertions);
}

/** Differences below this share of what is attained are rounding. */
export const NOISE = 1e-10;

/** Negative if `a` is the better plan: by each stage in turn, then by cost. */
export function compare(stages: Stage[], a: Totals, b: Totals): number {
  for (const stage of stages) {
    const difference = valueOf(stage, a) - valueOf(stage, b);
    if (Math.abs(difference) > 1e-14 * attainedOf(stage, a)) return difference;
  }
  return a.spend - b.spend;
}
