import { totalSpend } from '../../check/figures.js';
import type { Figures, Horizon } from '../../horizon/horizon.js';
import { describePeriods } from '../../horizon/naming.js';
import type { Problem } from '../../tables/index.js';
import { formatMoney } from '../../words.js';
import type { Measured, Usage } from '../kinds.js';

const NOUNS = { budget: 'budget', min_budget: 'least spend', max_budget: 'most spend' };

function breach(figures: Figures[], column: keyof typeof NOUNS, limit: number): Problem[] {
  const spend = totalSpend(figures);
  const [excess, side] = column === 'min_budget' ? [limit - spend, 'under'] : [spend - limit, 'over'];
  if (excess <= 0) return [];
  const { sheet, rows } = figures[0].period.budget;
  const when = describePeriods(figures.map(({ period }) => period));
  const message = `Spend in ${when} is ${formatMoney(spend)}, which is ${formatMoney(excess)} ${side} its ${NOUNS[column]} of ${formatMoney(limit)}.`;
  return [{ ...sheet.where(rows[column], column), message }];
}

export function checkBudgets({ past, cap, soft, joint }: Horizon, { figures }: Measured): Problem[] {
  const planned = figures.slice(past.length);
  const found = soft ? [] : breach(planned, 'budget', cap);
  for (const one of joint ? planned : []) {
    const { min, max } = one.period.budget;
    found.push(...breach([one], 'min_budget', min));
    if (max < Infinity) found.push(...breach([one], 'max_budget', max));
    else if (soft) found.push(...breach([one], 'max_budget', cap));
  }
  return found;
}

export function spendUsage({ past, joint }: Horizon, figures: Figures[]): Usage[] {
  return (joint ? figures.slice(past.length) : []).map(({ period, spend }) => ({
    name: `the most spend of ${describePeriods([period])}`,
    total: spend,
    most: period.budget.max,
  }));
}
