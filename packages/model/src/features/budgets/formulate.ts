import type { Formulation } from '../../formulation/formulation.js';
import { spendOf } from '../../formulation/totals.js';
import { describePeriods } from '../../horizon/naming.js';
import { formatMoney } from '../../words.js';

const MONEY = { kind: 'limit', format: formatMoney, inMoney: true } as const;

/** Σ cost × x + fixed costs ≤ cap, unless the budget is a goal. */
function capHorizon(model: Formulation): void {
  const { periods, cap } = model.horizon;
  const [{ name, budget }] = periods;
  model.budgetRow = model.addLimit({
    origin: {
      ...MONEY,
      period: periods.length > 1 ? null : name,
      where: () => budget.sheet.where(budget.rows.budget, 'budget'),
      describe: () => `the budget of ${describePeriods(periods)}`,
    },
    sum: spendOf(model.insertions),
    upper: cap,
    exact: true,
  });
}

/** min_budget ≤ a period's spend ≤ max_budget. With no max_budget, no period may spend more than the total. */
function limitEachPeriod(model: Formulation): void {
  const { cap, soft } = model.horizon;
  for (const columns of model.insertions) {
    const { period } = columns;
    const { min, max, sheet, rows } = period.budget;
    const most = max < Infinity ? max : cap;
    const binding = soft || most < cap;
    if (min === 0 && !binding) continue;
    model.addLimit({
      origin: {
        ...MONEY,
        period: period.name,
        where: (side) => sheet.where(rows[`${side}_budget`], `${side}_budget`),
        describe: () => `the limit on spend in ${describePeriods([period])}`,
      },
      sum: spendOf([columns]),
      lower: min || undefined,
      upper: binding ? most : undefined,
      exact: true,
    });
  }
}

export function formulateBudgets(model: Formulation): void {
  if (!model.horizon.soft) capHorizon(model);
  if (model.horizon.joint) limitEachPeriod(model);
}
