import { ROUNDING } from '../../check/figures.js';
import { addUp } from '../../check/totals.js';
import type { Campaign, Figures, Horizon } from '../../horizon/horizon.js';
import { describePeriods, formatShare } from '../../horizon/naming.js';
import { formatMoney, sentence } from '../../words.js';
import type { Breach, Measured, Usage } from '../kinds.js';
import { customersOf, needsShare } from './totals.js';

/** What a campaign that is over did is not held against a plan. */
function running({ campaigns, past }: Horizon): Campaign[] {
  return campaigns.filter(({ window }) => window.some((period) => period >= past.length));
}

function overBudget({ name, lines, budget, where }: Campaign, figures: Figures[]): Breach[] {
  const spend = budget < Infinity ? addUp(lines, figures) : 0;
  if (spend <= budget) return [];
  const over = `${formatMoney(spend - budget)} over its budget of ${formatMoney(budget)}`;
  return [
    {
      ...where('budget'),
      message: sentence(`${name} spends ${formatMoney(spend)}, which is ${over}`),
      concerns: lines,
    },
  ];
}

function thinPeriods(campaign: Campaign, figures: Figures[]): Breach[] {
  const { name, minPeriodShare, where } = campaign;
  if (minPeriodShare === 0) return [];
  const periods = figures.map(({ period }) => period);
  const { quantity, parts } = customersOf(campaign, periods);
  const amounts = parts.map((part) => addUp({ quantity, parts: [part] }, figures));
  const total = amounts.reduce((sum, amount) => sum + amount, 0);
  return parts.flatMap(({ period }, index) => {
    if (!needsShare(campaign, periods[period]) || amounts[index] >= minPeriodShare * total * (1 - ROUNDING)) return [];
    const has = `${formatShare(amounts[index] / total)} of its impressions in ${describePeriods([periods[period]])}`;
    const message = sentence(`${name} has ${has}, which is under its least share of ${formatShare(minPeriodShare)}`);
    return [{ ...where('min_period_share'), message, concerns: { quantity, parts: [parts[index]] } }];
  });
}

export function checkCampaigns(horizon: Horizon, { figures }: Measured): Breach[] {
  return running(horizon).flatMap((campaign) => [...overBudget(campaign, figures), ...thinPeriods(campaign, figures)]);
}

export function campaignUsage(horizon: Horizon, figures: Figures[]): Usage[] {
  return running(horizon)
    .filter(({ budget }) => budget < Infinity)
    .map(({ name, lines, budget }) => ({
      name: `the budget of ${name}`,
      total: addUp(lines, figures),
      most: budget,
      parts: lines.parts,
    }));
}
