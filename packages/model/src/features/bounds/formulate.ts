import type { Formulation } from '../../formulation/formulation.js';
import type { InsertionColumns } from '../../formulation/insertions.js';
import { LARGEST_SWITCHED } from '../../formulation/step-order.js';
import { Sum } from '../../formulation/sum.js';
import { mostPossible } from '../../formulation/totals.js';
import { describeLine } from '../../horizon/naming.js';
import { mostAllowed } from '../../horizon/period.js';
import type { ConditionOrigin } from '../../milp/origin.js';
import { describeLot, whereLot } from './wording.js';

/** lot × switch ≤ x ≤ most × switch. */
function addLotRows(model: Formulation, columns: InsertionColumns, line: number, bought: Sum): void {
  const { period } = columns;
  const lot = period.bounds.minIfBought[line];
  const most = mostPossible(model.horizon, period, line);
  // With no usable maximum, count lots instead: k of them cover k × lot to k × (2 × lot − 1), which leaves no gaps.
  const [upper, span] = most <= LARGEST_SWITCHED ? [1, most] : [Infinity, 2 * lot - 1];
  const lots = model.addHelper(
    { upper, integer: true, isSwitch: true, describe: () => `whether ${describeLine(period, line)} is bought` },
    (point) => Math.min(upper, Math.floor(bought.at(point) / lot)),
  );
  const origin: ConditionOrigin = {
    kind: 'condition',
    where: whereLot(period, line),
    describe: () => describeLot(period, line),
  };
  model.addRow({ origin, sum: new Sum().addSum(bought).add(lots, -lot), lower: 0, exact: true, inBlock: true });
  model.addRow({ origin, sum: new Sum().addSum(bought).add(lots, -span), upper: 0, exact: true, inBlock: true });
}

/** Declares each line that is bought at least so many times or not at all. */
export function formulateMinIfBought(model: Formulation): void {
  for (const columns of model.insertions) {
    const { bounds } = columns.period;
    for (let line = 0; line < bounds.min.length; line++) {
      const least = bounds.minIfBought[line];
      if (least <= 1 || bounds.min[line] > 0 || mostAllowed(bounds, line) === 0) continue;
      const bought = columns.addEach(new Sum(), line, 1);
      model.declare({ kind: 'lot', columns: bought.columns, least }, () => addLotRows(model, columns, line, bought));
    }
  }
}
