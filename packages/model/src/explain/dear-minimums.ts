import { leastSpend } from '../formulation/spend.js';
import type { Horizon } from '../horizon/horizon.js';
import { describePeriods } from '../horizon/naming.js';
import type { Period } from '../horizon/period.js';
import type { Problem } from '../tables/index.js';
import { formatMoney, listOf, sentence } from '../words.js';
import { dearPots } from './dear-pots.js';
import { causesOfLeastSpend } from './least-spend.js';

function overLimit(periods: Period[], limit: number, column: 'budget' | 'max_budget'): Problem[] {
  const least = periods.reduce((sum, period) => sum + leastSpend(period), 0);
  if (least <= limit) return [];
  const { causes, rows: behind } = causesOfLeastSpend(periods);
  const noun = column === 'budget' ? 'budget' : 'most spend';
  const over = `${formatMoney(least - limit)} over ${periods.length > 1 ? 'their' : 'its'} ${noun} of ${formatMoney(limit)}`;
  const message = sentence(
    `${listOf(causes.map(({ name }) => name))} in ${describePeriods(periods)} cost ${formatMoney(least)}, which is ${over}`,
  );
  const { sheet, rows } = periods[0].budget;
  return [{ ...sheet.where(rows[column], column), message }, ...behind];
}

/** The commonest conflict, which needs no solver: what must be bought costs more than may be spent. */
export function dearMinimums(horizon: Horizon): Problem[] {
  const { pots, campaigns, periods, cap, joint } = horizon;
  if (pots.length + campaigns.length > 0) return dearPots(horizon);
  const ofEach = (joint ? periods : []).flatMap((period) => overLimit([period], period.budget.max, 'max_budget'));
  return overLimit(periods, cap, 'budget').concat(ofEach);
}
