import { nameKey } from '@reachplan/model/tables';
import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';

export const CampaignValue = graphql(`
  fragment CampaignValue on CampaignResult {
    campaign
    measure
    frequency
    value
  }
`);

export type Campaign = FragmentOf<typeof CampaignValue>;
type Measured = Pick<Campaign, 'measure' | 'frequency'>;

/** What a campaign's figures count: "Reach 3+", "GRPs". */
export function unitOf({ measure, frequency }: Measured): string {
  return { EXPOSURES: 'Exposures', GRPS: 'GRPs', REACH: `Reach ${frequency ?? 1}+`, RESPONSE: 'Response' }[measure];
}

/** A campaign's result or goal, without the name of its unit. */
export function writeValue({ measure }: Measured, value: number | null, format: Format): string {
  if (measure === 'REACH') return format.percent(value);
  const isSmall = Math.abs(value ?? 0) < 10_000;
  return isSmall ? format.number(value, measure === 'EXPOSURES' ? 0 : 1) : format.compact(value);
}

/** The size of a difference between two of its figures. */
export function writeChange(campaign: Measured, size: number, format: Format): string {
  return campaign.measure === 'REACH' ? format.points(size) : writeValue(campaign, size, format);
}

/** The same campaign in another plan, unless it counts something else there. */
export function findCampaign<Other extends Campaign>(others: readonly Other[], one: Campaign): Other | undefined {
  return others.find((other) => nameKey(other.campaign) === nameKey(one.campaign) && unitOf(other) === unitOf(one));
}
