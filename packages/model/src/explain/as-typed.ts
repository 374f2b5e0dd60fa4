import type { Limit } from '../formulation/formulation.js';

/** A limit with the planner's own figures, for quoting. */
export function asTyped(limit: Limit): Limit {
  const { lower, upper, rounding = 0 } = limit;
  return {
    ...limit,
    lower: lower === undefined ? lower : lower + rounding,
    upper: upper === undefined ? upper : upper - rounding,
  };
}
