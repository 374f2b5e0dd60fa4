import { roundDown, roundUp } from '../../money.js';
import { describeRule, formatAmount } from '../../horizon/naming.js';
import { ruleRange } from '../../horizon/horizon.js';
import type { Rule } from '../../horizon/period.js';
import { addExposures } from '../exposures/formulate.js';
import type { Formulation } from '../../formulation/formulation.js';
import { Sum } from '../../formulation/sum.js';

function totalOf(model: Formulation, rule: Rule): Sum {
  const { task, insertions } = model;
  const sum = new Sum(task.headStarts?.get(rule));
  for (const { period, items } of rule.parts) {
    const offset = period - task.past.length;
    if (offset < 0) continue;
    const columns = insertions[offset];
    const { prices, audiences, products } = columns.period;
    for (const item of items) {
      if (rule.measure === 'reach') addExposures(model, sum, offset, item);
      else if (rule.measure === 'impressions') {
        const { placement, audience } = audiences.deliveries[Math.floor(item / products.length)];
        if (placement >= 0) columns.addEach(sum, placement * products.length + (item % products.length), audience);
      } else if (rule.measure === 'insertions') columns.addEach(sum, item, 1);
      else columns.addEach(sum, item, rule.measure === 'units' ? prices.units[item] : prices.cost[item]);
    }
  }
  return sum;
}

export function addRules(model: Formulation): void {
  const { task } = model;
  for (const rule of task.rules) {
    const [lower, upper] = ruleRange(task, rule);
    if (lower === 0 && upper === Infinity) continue;
    const sum = totalOf(model, rule);
    const exact =
      rule.measure !== 'reach' &&
      rule.measure !== 'impressions' &&
      [sum.constant, ...sum.values].every(Number.isInteger);
    model.addLimit({
      kind: 'rule',
      rule,
      sum,
      lower: (exact ? roundUp(lower) : lower) || undefined,
      upper: exact ? roundDown(upper) : upper,
      exact,
      period: rule.parts.length > 1 ? null : task.periods[rule.parts[0].period - task.past.length].name,
      where: (column) => ({ table: 'rules', row: rule.row, column }),
      format: (amount) => formatAmount(rule, amount),
      describe: () => describeRule(rule),
    });
  }
}
