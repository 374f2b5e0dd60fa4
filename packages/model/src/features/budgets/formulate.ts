import type { Formulation } from '../../formulation/formulation.js';
import { spendOf } from '../../formulation/totals.js';
import type { Pot } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import { describePot, mostSpend, openPots, spentFrom } from '../../horizon/pots.js';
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

/** min_budget ≤ the spend of a pot's periods ≤ its budget, each less what its closed periods spent. */
function limitPots(model: Formulation): void {
  const { horizon } = model;
  const { past, periods, cap } = horizon;
  const pots = openPots(horizon);
  const limit = (pot: Pot, column: 'budget' | 'min_budget', range: { lower: number } | { upper: number }) => {
    const columns = [...pot.periods].flatMap((period) => model.columnsIn(period) ?? []);
    const whole = `the ${column === 'budget' ? 'budget' : 'least spend'} of ${describePot(pot)}`;
    const describe = () => (spentFrom(pot, past) > 0 ? `what is left of ${whole}` : whole);
    const period = columns.length > 1 ? null : columns[0].period.name;
    const origin = { ...MONEY, period, where: () => pot.where(column), describe, describeSide: describe };
    return model.addLimit({ origin, sum: spendOf(columns), ...range, exact: true });
  };
  const leftIn = (pot: Pot) => pot.amount - spentFrom(pot, past);
  const open = periods.map(({ index }) => index);
  const most = mostSpend(pots, past, open);
  // The pot that sets the horizon's cap is its budget row, so that whoever eases the cap eases that pot.
  const whole = pots.find((pot) => leftIn(pot) === most && open.every((period) => pot.periods.has(period)));
  if (whole) model.budgetRow = limit(whole, 'budget', { upper: cap });
  else capHorizon(model);
  for (const pot of pots) {
    const lower = pot.min - spentFrom(pot, past);
    if (pot !== whole && pot.amount < Infinity) limit(pot, 'budget', { upper: leftIn(pot) });
    if (lower > 0) limit(pot, 'min_budget', { lower });
  }
}

export function formulateBudgets(model: Formulation): void {
  if (model.horizon.pots.length > 0) return limitPots(model);
  if (!model.horizon.soft) capHorizon(model);
  if (model.horizon.joint) limitEachPeriod(model);
}
