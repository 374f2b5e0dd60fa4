import { nameKey } from '../tables/index.js';
import type { CampaignResult } from './types.js';

export function attainmentOf(value: number, goal: number | null): number | null {
  return goal !== null && goal > 0 ? value / goal : null;
}

/** Campaigns of two plans that have the same key can be compared. */
export function campaignKey({ campaign, measure, frequency }: CampaignResult): string {
  return `${measure} ${frequency} ${nameKey(campaign)}`;
}

/**
 * Campaigns measured against the goals that they had in another plan, so that a plan with more money can be seen to
 * buy more. One that is new, or that now counts something else, keeps its own goal.
 */
export function againstGoals(
  campaigns: readonly CampaignResult[],
  original: readonly CampaignResult[],
): CampaignResult[] {
  const known = new Map(original.map((campaign) => [campaignKey(campaign), campaign]));
  return campaigns.map((campaign) => {
    const { goal, goalComputed } = known.get(campaignKey(campaign)) ?? campaign;
    return { ...campaign, goal, goalComputed, attainment: attainmentOf(campaign.value, goal) };
  });
}
