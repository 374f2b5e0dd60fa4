import type { Formulation, GoalModel } from '../../formulation/formulation.js';
import type { WeightedSums } from '../../formulation/sum.js';
import { sumOf } from '../../formulation/totals.js';
import type { Goal } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';

/** 100 × Σ a × x / Σ population, added up over the goal's periods. */
export function formulateGrps(model: Formulation, goals: Goal[]): GoalModel[] {
  const periods = model.horizon.past.map(({ period }) => period).concat(model.horizon.periods);
  return goals.map(({ filter }) => {
    const sums = splitSlice({ filter, per: [], measure: 'grps' }, periods).map((total) => sumOf(model, total));
    const value: WeightedSums = sums.map((sum) => [sum, 1]);
    return { value, ceiling: value, parts: sums.map((sum) => [{ sum, toValue: Number }, 1]) };
  });
}
