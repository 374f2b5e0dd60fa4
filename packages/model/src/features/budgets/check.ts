import { totalSpend } from '../../check/figures.js';
import type { Deal } from '../../horizon/deals.js';
import type { Figures, Horizon, Pot } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import { countsTowardsTotal, covers, describePot, openPots } from '../../horizon/pots.js';
import { formatMoney } from '../../words.js';
import type { Breach, Measured, Usage } from '../kinds.js';

const NOUNS = { budget: 'budget', min_budget: 'least spend', max_budget: 'most spend' };

function describeBreach(when: string, spend: number, column: keyof typeof NOUNS, limit: number): string {
  const off = `${formatMoney(Math.abs(spend - limit))} ${spend < limit ? 'under' : 'over'}`;
  return `Spend in ${when} is ${formatMoney(spend)}, which is ${off} its ${NOUNS[column]} of ${formatMoney(limit)}.`;
}

function spendOfPeriods(periods: number[]): Breach['concerns'] {
  return { quantity: 'spend', parts: periods.map((period) => ({ period, items: [] })) };
}

const inOnePeriod = ({ periods }: Deal): boolean => periods.length === 1;

function breach(figures: Figures[], column: keyof typeof NOUNS, limit: number, counts = inOnePeriod): Breach[] {
  const spend = totalSpend(figures, counts);
  if (column === 'min_budget' ? spend >= limit : spend <= limit) return [];
  const { sheet, rows } = figures[0].period.budget;
  const when = describePeriods(figures.map(({ period }) => period));
  const concerns = spendOfPeriods(figures.map(({ period }) => period.index));
  return [{ ...sheet.where(rows[column], column), message: describeBreach(when, spend, column, limit), concerns }];
}

function spendIn(pot: Pot, figures: Figures[]): number {
  return totalSpend(
    [...pot.periods].map((period) => figures[period]),
    (deal) => covers(pot, deal),
  );
}

function breachOfPot(pot: Pot, figures: Figures[]): Breach[] {
  const spend = spendIn(pot, figures);
  if (spend >= pot.min && spend <= pot.amount) return [];
  const [column, limit] = spend > pot.amount ? (['budget', pot.amount] as const) : (['min_budget', pot.min] as const);
  const message = describeBreach(describePot(pot), spend, column, limit);
  return [{ ...pot.where(column), message, concerns: spendOfPeriods([...pot.periods]) }];
}

export function checkBudgets(horizon: Horizon, { figures }: Measured): Breach[] {
  const { pots, past, cap, soft, joint } = horizon;
  if (pots.length > 0) return openPots(horizon).flatMap((pot) => breachOfPot(pot, figures));
  const planned = figures.slice(past.length);
  const found = soft ? [] : breach(planned, 'budget', cap, (deal) => countsTowardsTotal(horizon, deal));
  for (const one of joint ? planned : []) {
    const { min, max } = one.period.budget;
    found.push(...breach([one], 'min_budget', min));
    if (max < Infinity) found.push(...breach([one], 'max_budget', max));
    else if (soft) found.push(...breach([one], 'max_budget', cap));
  }
  return found;
}

export function spendUsage(horizon: Horizon, figures: Figures[]): Usage[] {
  const { pots, past, periods, joint } = horizon;
  if (pots.length > 0) {
    // A pot of all the open periods is the money that is left, and so cannot be the reason for it.
    return openPots(horizon)
      .filter((pot) => periods.some(({ index }) => !pot.periods.has(index)))
      .map((pot) => ({ name: `the budget of ${describePot(pot)}`, total: spendIn(pot, figures), most: pot.amount }));
  }
  return (joint ? figures.slice(past.length) : []).map((own) => ({
    name: `the most spend of ${describePeriods([own.period])}`,
    total: totalSpend([own], inOnePeriod),
    most: own.period.budget.max,
  }));
}
