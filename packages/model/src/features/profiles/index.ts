import { valueWhereSeen } from '../../horizon/reading.js';
import { OTHER, PRODUCT, SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';
import { readCriteria, SHARES } from './read.js';

/** customers = audience × Σ over criteria of weight × share */
export const profiles: InputFeature = {
  unmatched: { profiles: 'no placement, or no criterion that has a weight' },
  apply(reading, { audiences: { deliveries, customers } }) {
    const { source, sizes, period } = reading;
    if (source.sheets.profiles.size + source.sheets.criteria_weights.size === 0) return;
    const { shares, byProduct } = source.once('criteria', () => readCriteria(reading));
    sizes.count(SHARES, deliveries.length * byProduct.reduce((count, criteria) => count + criteria.length, 0));
    const point = pointIn(period);
    deliveries.forEach((delivery, index) => {
      point.set(delivery.place.ids, SEGMENT);
      for (let product = 0; product < byProduct.length; product++) {
        point[PRODUCT] = product;
        const criteria = byProduct[product];
        let share = 0;
        for (let position = 0; position < criteria.length; position++) {
          point[OTHER] = criteria[position].criterion;
          share += criteria[position].weight * valueWhereSeen(shares, point, delivery, 1);
        }
        customers[index * byProduct.length + product] *= share;
      }
    });
  },
};
