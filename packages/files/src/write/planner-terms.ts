// A result in the words of the trade. The workbook and the command line both use them.
import type { CampaignResult, Change, FreePlan, Line, Plan } from '@reachplan/model';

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

/** A changed line's insertions before and after, as a planner counts them. */
export function changeInUnits({ unit, unitsEach, from, to }: Change): { unit: BuyingUnit; from: number; to: number } {
  const one = { unit, units: unitsEach, insertions: 1 };
  const each = quantityOf(one) ?? 1;
  return { unit: buyingUnit(one), from: from * each, to: to * each };
}

/** What is given up to change little. */
export function freePlanNote({ gain }: FreePlan, { objective }: Plan['settings'], locale = 'en'): string {
  const share = gain.toLocaleString(locale, { style: 'percent', minimumFractionDigits: 2 });
  const better = objective === 'min_cost' ? `cost ${share} less` : `attain ${share} more`;
  return `A free re-plan ignores the baseline. It would ${gain > 0 ? better : 'do no better'}.`;
}

export const capitalised = (word: string): string => word[0].toUpperCase() + word.slice(1);

export function measureLabel({ measure, frequency }: Pick<CampaignResult, 'measure' | 'frequency'>): string {
  return { exposures: 'Exposures', grps: 'GRPs', reach: `Reach ${frequency}+`, response: 'Response' }[measure];
}

export const CREDIT_NOTE = "A credit counts only towards a pot that covers all of its deal's periods.";

export const OVERLAP_NOTE =
  'Campaigns that overlap each count the lines that they share, so their spends do not add up.';
