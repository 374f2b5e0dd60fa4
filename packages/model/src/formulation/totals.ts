import type { Horizon } from '../horizon/horizon.js';
import { fewestAllowed, mostAllowed, type Period } from '../horizon/period.js';
import type { Quantity, SliceTotal } from '../horizon/slice.js';
import type { Formulation } from './formulation.js';
import type { InsertionColumns } from './insertions.js';
import { Sum } from './sum.js';

/** Adds a contact's own reach, following carry-over back through the horizon's periods and into the past. */
export function addExposures({ horizon, insertions }: Formulation, sum: Sum, period: number, contact: number): void {
  const products = horizon.periods[0].productCount;
  const product = contact % products;
  let delivery = (contact - product) / products;
  let share = 1;
  const past = horizon.past.length;
  for (let at = period - past; at >= 0; at--) {
    const { audiences, reach } = horizon.periods[at];
    const { placement, previous } = audiences.deliveries[delivery];
    const here = delivery * products + product;
    if (placement >= 0) insertions[at].addDiminishing(sum, placement * products + product, share * reach[here]);
    if (!audiences.carryOver?.[here]) return;
    share *= audiences.carryOver[here];
    delivery = previous;
  }
  sum.constant += share * horizon.past[Math.min(period, past - 1)].exposures[delivery * products + product];
}

/** The line behind an item of a total, and what each of its insertions adds. A placement that is only remembered has none. */
function termOf(period: Period, quantity: Exclude<Quantity, 'reach'>, item: number): [line: number, each: number] {
  if (quantity === 'spend') return [item, period.cost[item]];
  if (quantity === 'units') return [item, period.units[item]];
  if (quantity === 'insertions') return [item, 1];
  const { productCount, audiences } = period;
  const { placement, audience } = audiences.deliveries[Math.floor(item / productCount)];
  return [placement < 0 ? -1 : placement * productCount + (item % productCount), audience];
}

/** A total of a slice. What past periods count towards it is its constant. */
export function sumOf(model: Formulation, { quantity, parts }: SliceTotal): Sum {
  const sum = new Sum();
  for (const { period: index, items } of parts) {
    const columns = model.columnsIn(index);
    const past = model.horizon.past[index];
    for (const item of items) {
      if (quantity === 'reach') {
        addExposures(model, sum, index, item);
        continue;
      }
      const [line, each] = termOf(columns?.period ?? past.period, quantity, item);
      if (line < 0) continue;
      if (columns) columns.addEach(sum, line, each);
      else if (quantity === 'spend' && past.period.actuals) sum.constant += past.period.actuals.spend[line];
      else sum.constant += each * past.insertions[line];
    }
  }
  return sum;
}

export function fixedCostOf({ fixedCosts }: Period): number {
  return fixedCosts.reduce((sum, { amount }) => sum + amount, 0);
}

/** All that these periods spend, fixed costs included. */
export function spendOf(periods: InsertionColumns[]): Sum {
  const sum = new Sum();
  for (const columns of periods) {
    const { cost } = columns.period;
    for (let line = 0; line < cost.length; line++) columns.addEach(sum, line, cost[line]);
    sum.constant += fixedCostOf(columns.period);
  }
  return sum;
}

/** What a period spends if it buys only its minimums. */
export function leastSpend(period: Period): number {
  const { cost, bounds } = period;
  let spend = fixedCostOf(period);
  for (let line = 0; line < cost.length; line++) spend += cost[line] * fewestAllowed(bounds, line);
  return spend;
}

/** No plan has more insertions on this line. */
export function mostPossible({ soft, elastic, cap }: Horizon, { bounds, cost }: Period, line: number): number {
  const affordable = soft || elastic || cost[line] === 0 ? Infinity : Math.floor(cap / cost[line]);
  return Math.min(mostAllowed(bounds, line), affordable);
}
