import type { Formulation } from '../../formulation/formulation.js';
import { LARGEST_SWITCHED } from '../../formulation/step-order.js';
import { Sum } from '../../formulation/sum.js';
import { mostPossible } from '../../formulation/totals.js';
import { describeLine } from '../../horizon/naming.js';
import { mostAllowed } from '../../horizon/period.js';
import type { ConditionOrigin } from '../../milp/origin.js';
import { formatNumber } from '../../words.js';

/** lot × switch ≤ x ≤ most × switch, for each line that is bought at least so many times or not at all. */
export function formulateMinIfBought(model: Formulation): void {
  for (const columns of model.insertions) {
    const { period } = columns;
    const { min, minIfBought } = period.bounds;
    for (let line = 0; line < min.length; line++) {
      const lot = minIfBought[line];
      if (lot <= 1 || min[line] > 0 || mostAllowed(period.bounds, line) === 0) continue;
      const most = mostPossible(model.horizon, period, line);
      const bought = columns.addEach(new Sum(), line, 1);
      // With no usable maximum, count lots instead: k of them cover k × lot to k × (2 × lot − 1), which leaves no gaps.
      const [upper, span] = most <= LARGEST_SWITCHED ? [1, most] : [Infinity, 2 * lot - 1];
      const lots = model.addHelper(
        { upper, integer: true, isSwitch: true, describe: () => `whether ${describeLine(period, line)} is bought` },
        (point) => Math.min(upper, Math.floor(bought.at(point) / lot)),
      );
      const origin: ConditionOrigin = {
        kind: 'condition',
        where: { table: 'bounds', column: 'min_if_bought' },
        describe: () => `the minimum of ${formatNumber(lot)} if bought for ${describeLine(period, line)}`,
      };
      model.addRow({ origin, sum: new Sum().addSum(bought).add(lots, -lot), lower: 0, exact: true, inBlock: true });
      model.addRow({ origin, sum: new Sum().addSum(bought).add(lots, -span), upper: 0, exact: true, inBlock: true });
    }
  }
}
