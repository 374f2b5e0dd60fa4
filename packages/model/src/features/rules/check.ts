import {
  describeCell,
  describePeriods,
  describeProduct,
  describeRule,
  formatAmount,
  whereIs,
} from '../../horizon/naming.js';
import { countsMoney, mostSpend, ruleRange, type Task } from '../../horizon/horizon.js';
import type { Measure, Rule } from '../../horizon/period.js';
import type { Problem } from '../../tables/index.js';
import { formatMoney, formatNumber, plural, sentence } from '../../words.js';
import { lineSpend, type Figures } from '../../check/figures.js';

/** Sums of fractions are off by about this much, at most. Money and insertions are whole, and get no tolerance. */
export const ROUNDING = 1e-11;

function amountOf(figures: Figures, measure: Measure, item: number): number {
  const { period, insertions, exposures } = figures;
  if (measure === 'insertions') return insertions[item];
  if (measure === 'units') return insertions[item] * period.prices.units[item];
  if (measure === 'reach') return exposures[item];
  if (measure !== 'impressions') return lineSpend(figures, item);
  const products = period.products.length;
  const { placement, audience } = period.audiences.deliveries[Math.floor(item / products)];
  return placement < 0 ? 0 : audience * insertions[placement * products + (item % products)];
}

/** `figures` are by the period's index in the scenario. Periods past its end count for nothing. */
export function ruleTotal({ measure, parts }: Rule, figures: Figures[]): number {
  let total = 0;
  for (const { period, items } of parts) {
    if (period < figures.length) for (const item of items) total += amountOf(figures[period], measure, item);
  }
  return total;
}

function boundBreaches({ period, insertions }: Figures, found: Problem[]): void {
  const { min, max, minIfBought, rows } = period.bounds;
  for (let cell = 0; cell < insertions.length; cell++) {
    const bought = insertions[cell];
    const belowLot = bought > 0 && bought < minIfBought[cell];
    if (bought >= min[cell] && bought <= max[cell] && !belowLot && Number.isInteger(bought)) continue;
    const has = `${describeCell(period, cell)} has ${plural(bought, 'insertion')}`;
    const add = (column: keyof typeof rows, fault: string) =>
      found.push({ ...whereIs(period, 'bounds', rows[column][cell], column), message: `${has}, ${fault}.` });
    const by = (limit: number) => formatNumber(Math.abs(bought - limit));
    if (!period.products[cell % period.products.length].onSale) add('max', 'but the product is not on sale then');
    else if (bought > max[cell]) add('max', `which is ${by(max[cell])} over its maximum of ${max[cell]}`);
    if (bought < min[cell]) add('min', `which is ${by(min[cell])} under its minimum of ${min[cell]}`);
    const lot = minIfBought[cell];
    if (belowLot) add('min_if_bought', `which is ${by(lot)} under its minimum of ${lot} if bought`);
    if (!Number.isInteger(bought)) add('max', 'which is not a whole number');
  }
}

function spendBreaches(task: Task, figures: Figures[], found: Problem[]): void {
  const check = (some: Figures[], column: 'budget' | 'min_budget' | 'max_budget', limit: number, noun: string) => {
    const spend = some.reduce((sum, { spend }) => sum + spend, 0);
    const [excess, side] = column === 'min_budget' ? [limit - spend, 'under'] : [spend - limit, 'over'];
    if (excess <= 0) return;
    const { period } = some[0];
    const when = describePeriods(some.map(({ period }) => period));
    const message = `Spend in ${when} is ${formatMoney(spend)}, which is ${formatMoney(excess)} ${side} its ${noun} of ${formatMoney(limit)}.`;
    found.push({ ...whereIs(period, 'budgets', period.budgetRows[column], column), message });
  };
  if (!task.soft) check(figures, 'budget', task.cap, 'budget');
  for (const one of task.joint ? figures : []) {
    check([one], 'min_budget', one.period.minBudget, 'least spend');
    if (task.soft || one.period.maxBudget < Infinity)
      check([one], 'max_budget', mostSpend(task, one.period), 'most spend');
  }
}

function ruleBreaches(task: Task, figures: Figures[], found: Problem[]): void {
  const all = [...task.past, ...figures];
  for (const rule of task.rules) {
    const total = ruleTotal(rule, all);
    const [min, max] = ruleRange(task, rule);
    const tolerance = countsMoney(rule) || rule.measure === 'insertions' ? 0 : ROUNDING;
    if (total >= min * (1 - tolerance) && total <= max * (1 + tolerance)) continue;
    const [column, limit, side] = total < min ? ['min', min, 'under its minimum'] : ['max', max, 'over its maximum'];
    const [has, off, allowed] = [total, Math.abs(total - limit), limit].map((amount) => formatAmount(rule, amount));
    const message = sentence(`${describeRule(rule)} comes to ${has}, which is ${off} ${side} of ${allowed}`);
    found.push({ table: 'rules', row: rule.row, column, message });
  }
}

function targetBreaches({ period, reach }: Figures, found: Problem[]): void {
  period.products.forEach(({ target, targetRow }, product) => {
    if (target === null || reach[product] >= target * (1 - ROUNDING)) return;
    const [has, off, asked] = [reach[product], target - reach[product], target].map((value) => formatNumber(value));
    const message = `The reach of ${describeProduct(period, product)} is ${has}, which is ${off} under its target of ${asked}.`;
    found.push({ ...whereIs(period, 'goals', targetRow, 'target'), message });
  });
}

/** Every limit that these figures break, and by how much. It knows nothing of the MILP. */
export function breaches(task: Task, figures: Figures[]): Problem[] {
  const found: Problem[] = [];
  spendBreaches(task, figures, found);
  ruleBreaches(task, figures, found);
  for (const one of figures) {
    if (task.meetTargets) targetBreaches(one, found);
    boundBreaches(one, found);
  }
  return found;
}
