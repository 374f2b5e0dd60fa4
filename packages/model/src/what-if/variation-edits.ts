import { groupBy } from '../group-by.js';
import type { Pot, Scenario } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { TableEdit } from '../options.js';
import { movablePots } from '../planning/budget-change.js';

function budgetEdit(period: string, amount: number): TableEdit {
  return { table: 'budgets', key: period ? { period } : {}, values: { budget: toMoney(amount) } };
}

/**
 * A row with a blank period caps each period, and those caps may no longer be equal. It then takes the highest, and
 * each period with less gets a row of its own.
 */
function potEdits(scenario: Scenario, varied: Scenario): TableEdit[] {
  const { sheet } = scenario.periods.at(-1)!.budget;
  const blank = new Set(sheet.rows().flatMap((row) => (sheet.text(row, 'period') ? [] : sheet.rowNumber(row))));
  const isOfEach = (pot: Pot) => blank.has(pot.where('budget').row!);
  const capsOf = (of: Scenario) => {
    const pots = movablePots(of);
    const highest = Math.max(...pots.filter(isOfEach).map(({ amount }) => amount));
    const byName = groupBy(pots, (pot) => (isOfEach(pot) && pot.amount === highest ? '' : pot.name));
    return new Map([...byName].map(([name, alike]) => [name, Math.min(...alike.map(({ amount }) => amount))]));
  };
  const before = capsOf(scenario);
  return [...capsOf(varied)].flatMap(([name, amount]) => (amount === before.get(name) ? [] : budgetEdit(name, amount)));
}

/** The rows that turn a scenario's tables into those of its variation. */
export function editsBetween(scenario: Scenario, varied: Scenario): TableEdit[] {
  const budgets =
    scenario.pots.length > 0
      ? potEdits(scenario, varied)
      : varied.periods.flatMap(({ index, name, budget }) =>
          budget.amount === scenario.periods[index].budget.amount ? [] : budgetEdit(name, budget.amount),
        );
  const weights = varied.campaigns.flatMap(({ title, implicit, typedWeight: weight }, at): TableEdit[] => {
    if (weight === scenario.campaigns[at].typedWeight) return [];
    return implicit
      ? [{ table: 'goals', key: { product: title }, values: { weight } }]
      : [{ table: 'campaigns', key: { campaign: title }, values: { weight } }];
  });
  return [...budgets, ...weights];
}
