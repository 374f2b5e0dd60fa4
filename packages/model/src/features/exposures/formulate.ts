import type { Formulation, ReachModel } from '../../formulation/formulation.js';
import { Sum, type Blend } from '../../formulation/sum.js';

/** Adds a contact's own reach, following carry-over back through the task's periods and into the past. */
export function addExposures({ task, insertions }: Formulation, sum: Sum, offset: number, contact: number): void {
  const products = task.periods[0].products.length;
  const product = contact % products;
  let delivery = (contact - product) / products;
  let share = 1;
  for (let at = offset; at >= 0; at--) {
    const { deliveries, reach, carryOver } = task.periods[at].audiences;
    const { placement, previous } = deliveries[delivery];
    const here = delivery * products + product;
    if (placement >= 0) insertions[at].addDiminishing(sum, placement * products + product, share * reach[here]);
    if (!carryOver?.[here]) return;
    share *= carryOver[here];
    delivery = previous;
  }
  sum.constant += share * task.past.at(-1)!.exposures[delivery * products + product];
}

/** Reach as weighted exposures, with cross effects and competitors. */
export function exposureReach(model: Formulation): ReachModel {
  const { periods } = model.task;
  const own = periods.map(({ products, audiences }, offset) => {
    const sums = products.map(() => new Sum());
    for (let contact = 0; contact < audiences.reach.length; contact++) {
      addExposures(model, sums[contact % sums.length], offset, contact);
    }
    return sums;
  });
  const of = (offset: number, product: number): Blend => {
    const { effects, products } = periods[offset];
    const blend: Blend = own[offset].map((sum, from) => [sum, effects[product][from]]);
    for (const { reach } of products[product].competitors) blend.push([new Sum(reach), 1]);
    return blend.filter(([, scale]) => scale !== 0);
  };
  return {
    of,
    ceiling: of,
    parts: own.flatMap((sums, offset) => sums.map((sum, product) => ({ offset, product, sum, toReach: Number }))),
  };
}
