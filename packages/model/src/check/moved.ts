import type { Figures } from '../horizon/horizon.js';

/** Σ today's cost × |insertions − baseline|, over the periods that have a baseline. */
export function moneyMoved(figures: Figures[]): number {
  let moved = 0;
  for (const { period, insertions } of figures) {
    period.baseline?.forEach((from, line) => (moved += period.cost[line] * Math.abs(insertions[line] - from)));
  }
  return moved;
}
