import { mostAllowed } from './read.js';
import { describeCell } from '../../horizon/naming.js';
import type { Task } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import type { Formulation } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';

/** A switch that multiplies more insertions than this is within a solver's tolerance of being off. */
export const LARGEST_SWITCHED = 1e6;

/** No plan has more insertions in this cell. */
export function mostPossible({ soft, elastic, cap }: Task, { bounds, prices }: Period, cell: number): number {
  const cost = prices.cost[cell];
  return Math.min(mostAllowed(bounds, cell), soft || elastic || cost === 0 ? Infinity : Math.floor(cap / cost));
}

export function addMinIfBought(model: Formulation): void {
  for (const columns of model.insertions) {
    const { period } = columns;
    const { min, minIfBought } = period.bounds;
    for (let cell = 0; cell < min.length; cell++) {
      const lot = minIfBought[cell];
      if (lot <= 1 || min[cell] > 0 || mostAllowed(period.bounds, cell) === 0) continue;
      const most = mostPossible(model.task, period, cell);
      const bought = columns.addEach(new Sum(), cell, 1);
      const line = () => describeCell(period, cell);
      // With no usable maximum, count lots instead: k of them cover k × lot to k × (2 × lot − 1), which leaves no gaps.
      const [upper, span] = most <= LARGEST_SWITCHED ? [1, most] : [Infinity, 2 * lot - 1];
      const lots = model.addHelper({ upper, integer: true, describe: () => `whether ${line()} is bought` }, (point) =>
        Math.min(upper, Math.floor(bought.at(point) / lot)),
      );
      const describe = () => `the minimum of ${lot} if bought for ${line()}`;
      model.addRow({ sum: new Sum().addSum(bought).add(lots, -lot), lower: 0, exact: true, describe });
      model.addRow({ sum: new Sum().addSum(bought).add(lots, -span), upper: 0, exact: true, describe });
    }
  }
}
