import type { Offer } from '../../horizon/period.js';
import { valueWhereSeen, type PeriodReading } from '../../horizon/reading.js';
import { SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

function indexPrices({ source, period }: PeriodReading, { placements, productCount, prices: { price } }: Offer): void {
  const indexes = source.lookup('seasonality', 'price_index');
  if (indexes.isEmpty) return;
  const point = pointIn(period);
  placements.forEach(({ place }, placement) => {
    point.set(place.ids, SEGMENT);
    const index = indexes.valueAt(point, 1);
    for (let product = 0; product < productCount; product++) price[placement * productCount + product] *= index;
  });
}

function indexAudiences({ source, period }: PeriodReading, { placements, productCount, audiences }: Offer): void {
  const indexes = source.lookup('seasonality', 'audience_index');
  if (indexes.isEmpty) return;
  const { deliveries, impressions, customers } = audiences;
  const point = pointIn(period);
  deliveries.forEach((delivery, position) => {
    // Thousands and points deliver what was bought, whatever the season.
    if (placements[delivery.placement].basis !== 'insertion') return;
    point.set(delivery.place.ids, SEGMENT);
    const index = valueWhereSeen(indexes, point, delivery, 1);
    delivery.hasAudience &&= index > 0;
    for (let contact = position * productCount; contact < (position + 1) * productCount; contact++) {
      impressions[contact] *= index;
      customers[contact] *= index;
    }
  });
}

/** Prices follow the season where a line is bought, and audiences where it is seen. */
export const seasonality: InputFeature = {
  unmatched: { seasonality: 'no placement whose price or audience it can change' },
  apply(reading, offer) {
    indexPrices(reading, offer);
    indexAudiences(reading, offer);
  },
};
