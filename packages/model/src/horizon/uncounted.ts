import type { Where } from '../tables/index.js';
import { formatName } from '../words.js';
import type { Period } from './period.js';
import type { Reading } from './reading.js';
import type { TotalPart } from './slice.js';

/** Warns if these parts of a total of GRPs take in an audience that has no population, and so counts for nothing. */
export function warnOfUncountedGrps({ findings }: Reading, periods: Period[], parts: TotalPart[], where: Where): void {
  const byIndex = new Map(periods.map((period) => [period.index, period]));
  for (const { period, items } of parts) {
    const { populations, productCount, audiences, onSale, dimensions, actuals } = byIndex.get(period)!;
    for (const contact of actuals ? [] : items) {
      const product = contact % productCount;
      const { segment } = audiences.deliveries[(contact - product) / productCount];
      if (!onSale[product] || !(audiences.customers[contact] > 0)) continue;
      if (populations?.[segment * productCount + product]) continue;
      const who = formatName('product', dimensions.product.names[product]) || 'the product';
      const place = formatName('segment', dimensions.segment.names[segment]);
      const message = populations
        ? `GRPs need a population, and ${who} has none${place && ` in ${place}`}, so that audience counts as 0 GRPs.`
        : 'GRPs need the populations table. Without it, every plan has 0 GRPs.';
      return findings.warn({ ...where, message });
    }
  }
}
