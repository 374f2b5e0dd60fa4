import { describeLine } from '../../horizon/naming.js';
import type { Period } from '../../horizon/period.js';
import type { PeriodReading } from '../../horizon/reading.js';
import { readPeople } from '../../horizon/universes.js';
import { PRODUCT, SEGMENT, pointIn } from '../../tables/lookup.js';
import type { Warning } from '../../tables/index.js';
import type { Readings } from '../kinds.js';

/** Weights that sum to 1 may fall short of it by this much. */
const ROUNDING = 1e-9;

function findNarrowedTwice(reading: PeriodReading, period: Period): Warning | undefined {
  const { placements, productCount, onSale } = period;
  const { deliveries, impressions, customers } = period.audiences;
  if (placements.every(({ rating }) => Number.isNaN(rating))) return undefined;
  const universes = readPeople(reading, 'universe');
  for (const [index, { place, placement, segment }] of deliveries.entries()) {
    if (placement < 0 || Number.isNaN(placements[placement].rating) || !place.seenIn.includes(segment)) continue;
    for (let product = 0; product < productCount; product++) {
      const contact = index * productCount + product;
      const narrowed = onSale[product] && customers[contact] < impressions[contact] * (1 - ROUNDING);
      if (!narrowed || !Number.isNaN(universes[segment * productCount + product])) continue;
      const point = pointIn(period.index);
      [point[SEGMENT], point[PRODUCT]] = [segment, product];
      const populations = reading.source.lookup('populations', 'population');
      const line = describeLine(period, placement * productCount + product);
      return {
        ...populations.sheet.where(populations.rowAt(point), 'universe'),
        message: `With no universe, the points of ${line} are a share of the product's own population, and its profile share then narrows them a second time. Give the universe that points are traded on, such as all adults.`,
      };
    }
  }
  return undefined;
}

export function warnIfNarrowedTwice({ today, byPeriod }: Readings, periods: Period[]): void {
  if (today.source.sheets.profiles.size === 0) return;
  for (const reading of byPeriod.filter(({ frozen }) => !frozen)) {
    const warning = findNarrowedTwice(reading, periods[reading.period]);
    if (warning) return today.findings.warn(warning);
  }
}
