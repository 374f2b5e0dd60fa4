import type { Pot } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import { causeOfOneHorizon, hasPots } from '../../horizon/one-horizon.js';
import type { Period } from '../../horizon/period.js';
import { mostSpend } from '../../horizon/pots.js';
import { warnIfFilled, type PeriodReading, type Reading } from '../../horizon/reading.js';
import { ticksCovering, ticksWithin } from '../../money.js';
import { pointIn } from '../../tables/lookup.js';
import type { Readings } from '../kinds.js';
import { readPots } from './read-pots.js';

function readBudget({ source }: PeriodReading, period: Period): void {
  const { budget, index } = period;
  const { sheet } = budget;
  const point = pointIn(index);
  const find = (column: string) => source.lookup('budgets', column).rowAt(point);
  const value = (column: string, otherwise: number) => source.lookup('budgets', column).valueAt(point, otherwise);
  budget.rows = { budget: find('budget'), min_budget: find('min_budget'), max_budget: find('max_budget') };
  const name = describePeriods([period]);
  if (budget.rows.budget < 0 && sheet.size > 0) {
    const row = sheet.rows().find((row) => [index, -1].includes(sheet.ids('period')[row]));
    const where = row === undefined ? { table: 'budgets', column: 'budget' } : sheet.where(row, 'budget');
    source.report({ ...where, message: `There is no budget for ${name}.` });
  }
  budget.amount = ticksWithin(value('budget', 0));
  budget.reachWeight = value('reach_weight', 0.5);
  budget.min = ticksCovering(value('min_budget', 0));
  budget.max = ticksWithin(value('max_budget', Infinity));
  if (budget.min > budget.max) {
    sheet.problem(budget.rows.min_budget, 'min_budget', `The least spend of ${name} is above its most spend.`);
  }
}

function reviewOneHorizon(reading: Reading, periods: Period[], cause: string): void {
  const { source, findings } = reading;
  const { budget_mode, roll_unspent } = source.settings;
  if (budget_mode === 'goal') {
    source.refuseSetting(
      'budget_mode',
      `With ${cause}, budgets are caps, so budget_mode cannot be goal. Set it to cap.`,
    );
  }
  const warn = (message: string) => findings.warn({ table: 'settings', column: 'value', message });
  if (roll_unspent && hasPots(reading)) {
    warn('roll_unspent is not used with pots. What a period leaves stays in its pots, and no cap is raised.');
  } else if (roll_unspent && periods.every(({ actuals }) => !actuals)) {
    warn(`With ${cause} the periods already share their money, so roll_unspent has no effect until one is closed.`);
  }
  warnIfFilled(reading, ['budgets', 'reach_weight'], 0.5, `reach_weight is not used with ${cause}.`);
}

function reviewSettings(reading: Reading, periods: Period[]): void {
  const { source, findings } = reading;
  const { objective, budget_mode, planning, roll_unspent } = source.settings;
  if (budget_mode === 'goal' && objective !== 'goals') {
    source.refuseSetting('budget_mode', `budget_mode=goal goes only with objective=goals, not objective=${objective}.`);
  }
  if (planning !== 'joint') {
    warnIfFilled(reading, ['budgets', 'min_budget'], 0, 'min_budget is not used, because it needs planning=joint.');
    warnIfFilled(reading, ['budgets', 'max_budget'], NaN, 'max_budget is not used, because it needs planning=joint.');
  } else if (roll_unspent && periods.every(({ actuals }) => !actuals)) {
    const message =
      'With planning=joint the periods already share their money, so roll_unspent affects only the goals until one is closed.';
    findings.warn({ table: 'settings', column: 'value', message });
  }
  if (objective !== 'goals' && objective !== 'balanced') {
    warnIfFilled(reading, ['budgets', 'reach_weight'], 0.5, `reach_weight is not used with objective=${objective}.`);
  }
}

export function readBudgets({ today, byPeriod }: Readings, periods: Period[]): Pot[] {
  const cause = causeOfOneHorizon(today);
  if (cause) reviewOneHorizon(today, periods, cause);
  else reviewSettings(today, periods);
  if (hasPots(today)) return readPots(today, periods);
  for (const period of periods) {
    const reading = byPeriod[period.index];
    // A period that was closed under pots, which have since been given up, had no budget of its own.
    if (hasPots(reading)) period.budget.amount = mostSpend(readPots(reading, []), [], [period.index]);
    else readBudget(reading, period);
  }
  return [];
}
