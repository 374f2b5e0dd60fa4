import { addUp } from '../check/totals.js';
import { grpsOf } from '../features/grps/check.js';
import { frequenciesOf } from '../features/reach-curves/check.js';
import type { Campaign, Figures } from '../horizon/horizon.js';
import { toMoney } from '../money.js';
import type { Levels } from '../planning/stages.js';
import { attainmentOf } from './attainment.js';
import type { CampaignResult } from './types.js';

function audienceOf(
  campaign: Campaign,
  figures: Figures[],
): Pick<CampaignResult, 'grps' | 'averageFrequency' | 'reachByFrequency'> {
  const frequencies = frequenciesOf(campaign, figures);
  if (!frequencies) return { grps: null, averageFrequency: null, reachByFrequency: null };
  return { grps: grpsOf(campaign, figures), ...frequencies };
}

/** For each campaign: whether another one counts some of its spend too. */
function overlapsOf(campaigns: Campaign[], figures: Figures[]): boolean[] {
  const counts = figures.map(({ insertions }) => new Int32Array(insertions.length));
  for (const { period, items } of campaigns.flatMap(({ lines }) => lines.parts)) {
    for (const line of items) if (figures[period].insertions[line] > 0) counts[period][line]++;
  }
  return campaigns.map(({ lines }) =>
    lines.parts.some(({ period, items }) => items.some((line) => counts[period][line] > 1)),
  );
}

/** `values` and `levels` are in the order of `campaigns`, and `figures` are those of every period. */
export function campaignResults(
  campaigns: Campaign[],
  figures: Figures[],
  values: Float64Array,
  levels: Levels,
): CampaignResult[] {
  const overlaps = overlapsOf(campaigns, figures);
  const order = [...campaigns.keys()].sort((a, b) => campaigns[a].position - campaigns[b].position);
  return order.map((index) => {
    const campaign = campaigns[index];
    const { window, target } = campaign;
    const [first, last] = [window[0], window.at(-1)!].map((period) => figures[period].period);
    const [value, goal] = [values[index], levels[index]];
    const measure = campaign.measure as CampaignResult['measure'];
    return {
      campaign: campaign.title,
      implicit: campaign.implicit,
      product: first.dimensions.product.names[campaign.product],
      measure,
      frequency: measure === 'reach' ? (campaign.frequency ?? 1) : null,
      firstPeriod: first.name,
      lastPeriod: last.name,
      weight: campaign.weight,
      typedWeight: campaign.typedWeight,
      value,
      goal,
      goalComputed: goal !== null && target === null,
      attainment: attainmentOf(value, goal),
      spend: toMoney(addUp(campaign.lines, figures)),
      budget: campaign.budget < Infinity ? toMoney(campaign.budget) : null,
      overlaps: overlaps[index],
      ...audienceOf(campaign, figures),
    };
  });
}
