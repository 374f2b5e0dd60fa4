import type { Campaign } from '../../horizon/horizon.js';
import type { Period } from '../../horizon/period.js';
import type { Reading } from '../../horizon/reading.js';
import { sitesSeen } from '../../horizon/sites.js';
import { formatName, listOf, sentence } from '../../words.js';

/** Reach and GRPs are shares of people, so a campaign cannot count a segment that has no population. */
function requirePopulation(reading: Reading, campaign: Campaign, periods: Period[]): void {
  const { name, filter, product, measure, where } = campaign;
  const window = campaign.window.map((index) => periods[index]);
  const [known, unknown] = [new Set<number>(), new Set<number>()];
  for (const period of window) {
    const { audiences, productCount } = period;
    const { populations } = measure === 'reach' ? window[0] : period;
    for (const site of sitesSeen(period).matching(filter)) {
      const { segment, placement } = audiences.deliveries[site];
      if (placement < 0 || audiences.customers[site * productCount + product] === 0) continue;
      const population = populations?.[segment * productCount + product] ?? NaN;
      (Number.isNaN(population) ? unknown : known).add(segment);
    }
  }
  if (unknown.size === 0) return;
  const counts = `${name} counts ${measure === 'reach' ? 'reach' : 'GRPs'}`;
  if (known.size === 0) {
    const message = `${counts}, which needs a population, and its product has none. Add one to populations`;
    return reading.source.report({ ...where('measure'), message: sentence(message) });
  }
  const names = listOf([...unknown].map((id) => formatName('segment', reading.dimensions.segment.names[id])));
  const message = `${counts} only where there is a population, so it leaves out what is seen in ${names}`;
  reading.findings.warn({ ...where('segment'), message: sentence(message) });
}

export function requirePopulations(today: Reading, campaigns: Campaign[], periods: Period[]): void {
  for (const campaign of campaigns) requirePopulation(today, campaign, periods);
}
