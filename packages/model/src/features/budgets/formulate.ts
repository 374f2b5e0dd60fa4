import type { Formulation, Limit } from '../../formulation/formulation.js';
import type { InsertionColumns } from '../../formulation/insertions.js';
import { roundingOf, spendOf } from '../../formulation/spend.js';
import type { Deal } from '../../horizon/deals.js';
import type { Pot } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import { countsTowardsTotal, covers, describePot, mostSpend, openPots, spentFrom } from '../../horizon/pots.js';
import { formatMoney } from '../../words.js';

const MONEY = { kind: 'limit', format: formatMoney, inMoney: true } as const;

/** Limits what some periods spend, less the credits that count. The row leaves room for what the checker rounds. */
function limitSpend(
  model: Formulation,
  periods: InsertionColumns[],
  counts: (deal: Deal) => boolean,
  { origin, lower, upper }: Pick<Limit, 'origin' | 'lower' | 'upper'>,
): number {
  const sum = spendOf(model, periods, counts);
  const rounding = periods.reduce((all, { period }) => all + roundingOf(period, counts), 0);
  const range = {
    lower: lower === undefined ? lower : lower - rounding,
    upper: upper === undefined ? upper : upper + rounding,
  };
  return model.addLimit({ origin, sum, ...range, rounding, exact: rounding === 0 });
}

/** Σ cost × x + fixed costs + fees − credits ≤ cap, unless the budget is a goal. */
function capHorizon(model: Formulation): void {
  const { periods, cap, pots } = model.horizon;
  const counts = (deal: Deal) => pots.length > 0 || countsTowardsTotal(model.horizon, deal);
  const [{ name, budget }] = periods;
  model.budgetRow = limitSpend(model, model.insertions, counts, {
    origin: {
      ...MONEY,
      period: periods.length > 1 ? null : name,
      where: () => budget.sheet.where(budget.rows.budget, 'budget'),
      describe: () => `the budget of ${describePeriods(periods)}`,
    },
    upper: cap,
  });
}

/** min_budget ≤ a period's spend ≤ max_budget. With no max_budget, no period may spend more than the total. */
function limitEachPeriod(model: Formulation): void {
  const { cap, soft } = model.horizon;
  for (const columns of model.insertions) {
    const { period } = columns;
    const { min, max, sheet, rows } = period.budget;
    const most = max < Infinity ? max : cap;
    const binding = soft || most < cap || (max < Infinity && model.credits.length > 0);
    if (min === 0 && !binding) continue;
    limitSpend(model, [columns], ({ periods }) => periods.length === 1, {
      origin: {
        ...MONEY,
        period: period.name,
        where: (side) => sheet.where(rows[`${side}_budget`], `${side}_budget`),
        describe: () => `the limit on spend in ${describePeriods([period])}`,
      },
      lower: min || undefined,
      upper: binding ? most : undefined,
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
    return limitSpend(model, columns, (deal) => covers(pot, deal), { origin, ...range });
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
    // A credit can take what the open periods spend below 0.
    if (lower > 0 || (pot.min > 0 && model.credits.length > 0)) limit(pot, 'min_budget', { lower });
  }
}

export function formulateBudgets(model: Formulation): void {
  if (model.horizon.pots.length > 0) return limitPots(model);
  if (!model.horizon.soft) capHorizon(model);
  if (model.horizon.joint) limitEachPeriod(model);
}
