import type { Formulation, GoalModel, ValuePart } from '../../formulation/formulation.js';
import { Sum, type WeightedSums } from '../../formulation/sum.js';
import { addExposures, sumOf } from '../../formulation/totals.js';
import type { Period } from '../../horizon/period.js';
import { coversEveryPlace, periodsIn } from '../../horizon/sites.js';
import type { Goal } from '../../horizon/slice.js';
import { splitSlice } from '../../horizon/split-slice.js';

const linearPart = (sum: Sum): ValuePart => ({ sum, toValue: Number });

function ownReach(model: Formulation, { index, productCount, reach }: Period): ValuePart[] {
  const sums = Array.from({ length: productCount }, () => new Sum());
  for (let contact = 0; contact < reach.length; contact++) {
    addExposures(model, sums[contact % productCount], index, contact);
  }
  return sums.map(linearPart);
}

/** R(p) = Σ over products f of effect(p, f) × own reach of f + competitors' effects, added up over the goal's periods. */
export function formulateExposures(model: Formulation, goals: Goal[]): GoalModel[] {
  const periods = model.horizon.past.map(({ period }) => period).concat(model.horizon.periods);
  // Every product's goal uses the same sums, so they are made once and not copied.
  const own: ValuePart[][] = [];
  return goals.map((goal) => {
    const parts: GoalModel['parts'] = [];
    const constants: WeightedSums = [];
    if (coversEveryPlace(goal.filter)) {
      for (const index of periodsIn(goal.filter, periods.length)) {
        const { effects, outsideReach } = periods[index];
        (own[index] ??= ownReach(model, periods[index])).forEach((part, from) => {
          if (effects[goal.product][from] !== 0) parts.push([part, effects[goal.product][from]]);
        });
        for (const { reach } of outsideReach[goal.product]) constants.push([new Sum(reach), 1]);
      }
    } else {
      for (const total of splitSlice({ ...goal, measure: 'reach' }, periods))
        parts.push([linearPart(sumOf(model, total)), 1]);
    }
    const value = parts.map(([{ sum }, scale]): WeightedSums[number] => [sum, scale]).concat(constants);
    return { value, ceiling: value, parts };
  });
}
