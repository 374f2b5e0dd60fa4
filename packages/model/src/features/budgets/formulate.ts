import { describePeriods, whereIs } from '../../horizon/naming.js';
import { fixedCostOf, mostSpend } from '../../horizon/horizon.js';
import { formatMoney } from '../../words.js';
import type { Formulation } from '../../formulation/formulation.js';
import type { InsertionColumns } from '../../formulation/insertions.js';
import { Sum } from '../../formulation/sum.js';

export function spendOf(periods: InsertionColumns[]): Sum {
  const sum = new Sum();
  for (const columns of periods) {
    const { cost } = columns.period.prices;
    for (let cell = 0; cell < cost.length; cell++) columns.addEach(sum, cell, cost[cell]);
    sum.constant += fixedCostOf(columns.period);
  }
  return sum;
}

export function addSpendLimits(model: Formulation): void {
  const { task, insertions } = model;
  const [first] = task.periods;
  const money = { exact: true, format: formatMoney };
  if (!task.soft) {
    model.addLimit({
      ...money,
      kind: 'budget',
      sum: spendOf(insertions),
      upper: task.cap,
      period: task.periods.length > 1 ? null : first.name,
      where: () => whereIs(first, 'budgets', first.budgetRows.budget, 'budget'),
      describe: () => `the budget of ${describePeriods(task.periods)}`,
    });
  }
  for (const columns of task.joint ? insertions : []) {
    const { period } = columns;
    const most = mostSpend(task, period);
    const binding = task.soft || most < task.cap;
    if (period.minBudget === 0 && !binding) continue;
    model.addLimit({
      ...money,
      kind: 'period spend',
      sum: spendOf([columns]),
      lower: period.minBudget || undefined,
      upper: binding ? most : undefined,
      period: period.name,
      where: (side) => whereIs(period, 'budgets', period.budgetRows[`${side}_budget`], `${side}_budget`),
      describe: () => `the limit on spend in ${describePeriods([period])}`,
    });
  }
}

/** Adds the column that holds the share by which a soft budget is passed. */
export function addOverspend(model: Formulation): number {
  const { cap, periods } = model.task;
  const share = new Sum().addSum(spendOf(model.insertions), 1 / cap);
  const describe = () => `overspend in ${describePeriods(periods)}, as a share of the budget`;
  const column = model.addHelper({ describe }, (point) => Math.max(0, share.at(point) - 1));
  const sum = new Sum().addSum(share).add(column, -1);
  model.addRow({ sum, upper: 1, describe: () => `the budget of ${describePeriods(periods)}, as a goal` });
  return column;
}
