// A result in the words of the trade. The workbook and the command line both use them.
import type { CampaignResult, Line } from '@reachplan/model';

export type BuyingUnit = 'spots' | 'points' | 'impressions';

type Counted = Pick<Line, 'unit' | 'units' | 'insertions'>;

/** What a planner counts a line in. An ad size may also be in "points" or "impressions", but not at the same rate. */
export function buyingUnit({ unit, units, insertions }: Counted): BuyingUnit {
  if (unit === 'points' && units === insertions) return 'points';
  return unit === 'impressions' && units === 1000 * insertions ? 'impressions' : 'spots';
}

/** How many spots, points or impressions a line buys. Given a unit, it is null for a line that has another. */
export function quantityOf(line: Counted, unit = buyingUnit(line)): number | null {
  if (unit !== buyingUnit(line)) return null;
  return unit === 'spots' ? line.insertions : line.units;
}

export function measureLabel({ measure, frequency }: Pick<CampaignResult, 'measure' | 'frequency'>): string {
  return { exposures: 'Exposures', grps: 'GRPs', reach: `Reach ${frequency}+`, response: 'Response' }[measure];
}

export const OVERLAP_NOTE =
  'Campaigns that overlap each count the lines that they share, so their spends do not add up.';
