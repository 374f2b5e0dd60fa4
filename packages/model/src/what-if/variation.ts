import { TABLES } from '../features/tables.js';
import type { Campaign, Pot, Scenario } from '../horizon/horizon.js';
import type { Period } from '../horizon/period.js';
import { describePot, outermost } from '../horizon/pots.js';
import { ticksWithin, toMoney } from '../money.js';
import type { BudgetChange, Variation } from '../options.js';
import { changedPots, movablePots, potsWith } from '../planning/budget-change.js';
import { ownBudget } from '../planning/ledger.js';
import { checkCell, didYouMean, nameKey, type Problem, type TableName } from '../tables/index.js';
import { formatMoney, listOf } from '../words.js';

/** A figure that was given for something, if its column would take it. */
function figureFor(table: TableName, column: string, given: number, of: string, problems: Problem[]) {
  const definition = TABLES[table].values.find(({ name }) => name === column)!;
  const { value, error = `${definition.label} is missing.` } = checkCell(definition, given);
  if (typeof value === 'number') return value;
  problems.push({ table, column, message: `For "${of}": ${error}` });
  return undefined;
}

function named<T>(items: T[], nameOf: (item: T) => string, name: string): T | undefined {
  return items.find((item) => nameKey(nameOf(item)) === nameKey(String(name)));
}

/** Each new budget in ticks, by its pot or period. */
function readBudgets<T extends Pot | Period>(
  { budgets = [] }: Variation,
  changeable: T[],
  refusal: (name: string) => string,
  problems: Problem[],
): Map<T, number> {
  const amounts = new Map<T, number>();
  for (const { period, budget } of budgets) {
    const found = named(changeable, ({ name }) => name, period);
    const amount = figureFor('budgets', 'budget', budget, period, problems);
    if (!found) problems.push({ table: 'budgets', column: 'period', message: refusal(period) });
    else if (amount !== undefined) amounts.set(found, ticksWithin(amount));
  }
  return amounts;
}

/** A cap inside a pot follows it, unless it is set too. Floors stay as they are. */
function variedPots(scenario: Scenario, variation: Variation, problems: Problem[]): Pot[] {
  const movable = movablePots(scenario);
  const outer = outermost(movable);
  const changeable = movable.filter((pot) => pot.isGroup || outer.includes(pot));
  const refusal = (name: string) =>
    `"${name}" is not one of the pots that a what-if can change: ${listOf(changeable.map(describePot))}.`;
  const pots = potsWith(scenario, readBudgets(variation, changeable, refusal, problems));
  for (const pot of pots.filter(({ amount, min }) => amount < min)) {
    const message = `This takes the budget of ${describePot(pot)} to ${formatMoney(pot.amount)}, which is ${formatMoney(pot.min - pot.amount)} below its least spend.`;
    problems.push({ ...pot.where('min_budget'), message });
  }
  return pots;
}

function variedPeriods({ periods }: Scenario, variation: Variation, problems: Problem[]): Period[] {
  const open = periods.filter(({ actuals }) => !actuals);
  const amounts = readBudgets(variation, open, (name) => `The plan has no open period called "${name}".`, problems);
  return periods.map((period) => {
    const amount = amounts.get(period);
    return amount === undefined ? period : { ...period, budget: { ...period.budget, amount } };
  });
}

function variedCampaigns({ campaigns, settings }: Scenario, { weights = [] }: Variation, problems: Problem[]) {
  if (weights.length === 0) return campaigns;
  const given = new Map<Campaign, number>();
  for (const { campaign, weight } of weights) {
    const found = named(campaigns, ({ title }) => title, campaign);
    const typed = figureFor('campaigns', 'weight', weight, campaign, problems);
    if (found && typed !== undefined) given.set(found, typed);
    if (found) continue;
    const titles = campaigns.map(({ title }) => title);
    const message = `The plan has no campaign called "${campaign}".${didYouMean(String(campaign), titles)}`;
    problems.push({ table: 'campaigns', column: 'campaign', message });
  }
  const typed = campaigns.map((campaign) => given.get(campaign) ?? campaign.typedWeight);
  const total = typed.reduce((sum, weight) => sum + weight, 0);
  if (total === 0 && settings.objective !== 'min_cost') {
    problems.push({ table: 'campaigns', column: 'weight', message: "Every campaign's weight is 0. Raise one." });
  }
  return campaigns.map((campaign, at) => ({ ...campaign, typedWeight: typed[at], weight: typed[at] / (total || 1) }));
}

/** A scenario that has campaigns, with other budgets and weights. It shares all else with the original. */
export function varyScenario(scenario: Scenario, variation: Variation): { varied: Scenario; problems: Problem[] } {
  const problems: Problem[] = [];
  const money =
    scenario.pots.length > 0
      ? { pots: variedPots(scenario, variation, problems) }
      : { periods: variedPeriods(scenario, variation, problems) };
  return { varied: { ...scenario, ...money, campaigns: variedCampaigns(scenario, variation, problems) }, problems };
}

/** A change to the budget, as the budgets of a variation. */
export function variedBudgets(scenario: Scenario, change: BudgetChange): Variation['budgets'] {
  const { pots, periods } = scenario;
  const changed = changedPots(scenario, change);
  return pots.length > 0
    ? outermost(movablePots(scenario)).map((pot) => ({
        period: pot.name,
        budget: toMoney(changed[pots.indexOf(pot)].amount),
      }))
    : periods.flatMap((period) =>
        period.actuals ? [] : { period: period.name, budget: toMoney(ownBudget(period, change)) },
      );
}

/** Every budget of a scenario, in an order that a variation keeps. */
export function amountsOf({ pots, periods }: Scenario): number[] {
  return pots.length > 0 ? pots.map(({ amount }) => amount) : periods.map(({ budget }) => budget.amount);
}
