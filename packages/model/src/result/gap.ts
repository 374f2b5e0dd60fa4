import { WIDEST_GAP } from '../planning/candidate.js';
import { toMoney, toTicks } from '../money.js';
import type { CampaignResult, PeriodResult, Plan } from './types.js';

type Objective = Plan['settings']['objective'];

/** What a period attains, and how far from that the best possible may lie, in the units of the objective. */
function attainedAndDistance({ products, spend, gap }: PeriodResult, objective: Objective): [number, number] {
  if (objective === 'min_cost') return [spend, spend * Math.min(gap, 1)];
  if (objective === 'max_reach') {
    const reach = Math.abs(products.reduce((sum, { weight, reach }) => sum + weight * reach, 0));
    return [reach, gap >= WIDEST_GAP ? Infinity : reach * gap];
  }
  let [attained, all] = [0, 0];
  for (const { weight, reach, goal } of products) {
    if (goal === null || goal <= 0) continue;
    attained += weight * Math.max(0, Math.min(1, reach / goal));
    all += weight;
  }
  // No plan attains more than all of its goals. A gap that says otherwise is that of a goal, which may be higher.
  const best = gap >= WIDEST_GAP ? all : Math.min(all, attained * (1 + gap));
  const sure = Math.min(attained, best / (1 + gap));
  return [sure, best - sure];
}

/**
 * How much better than a whole plan the best possible may be, as a share of what the plan attains. Each open period
 * counts by its part in the objective, so one unfinished week does not speak for the year.
 */
export function gapOfPlan({
  periods,
  settings,
}: {
  periods: PeriodResult[];
  settings: { objective: Objective };
}): number {
  const open = periods.filter(({ closed }) => !closed);
  const widest = open.reduce((most, { gap }) => Math.max(most, gap), 0);
  let [attained, distance] = [0, 0];
  for (const period of open) {
    const own = attainedAndDistance(period, settings.objective);
    attained += own[0];
    distance += own[1];
  }
  return open.every(({ gap }) => gap === widest) || attained === 0 ? widest : Math.min(widest, distance / attained);
}

/**
 * What the objective minimises, for a whole plan: the mean over its open periods, or with `min_cost` their spend. With
 * campaigns, every period already has it.
 */
export function objectiveOfPlan({
  periods,
  settings,
  campaigns = [],
}: {
  periods: PeriodResult[];
  settings: { objective: Objective };
  campaigns?: CampaignResult[];
}): number {
  if (campaigns.length > 0) return periods[0].objective;
  const open = periods.filter(({ closed }) => !closed);
  if (settings.objective === 'min_cost') return toMoney(open.reduce((sum, { spend }) => sum + toTicks(spend), 0));
  const counted = open.length > 0 ? open : periods;
  return counted.reduce((sum, { objective }) => sum + objective, 0) / counted.length;
}
