import { valueWhereSeen } from '../../horizon/reading.js';
import { SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

/** An exposure counts for less in a medium that suits the segment less. */
export const mediaFit: InputFeature = {
  unmatched: { appropriateness: 'no placement' },
  apply({ source, period }, { audiences: { deliveries, worth } }) {
    const factors = source.lookup('appropriateness', 'factor');
    if (factors.isEmpty) return;
    const point = pointIn(period);
    deliveries.forEach((delivery, index) => {
      point.set(delivery.place.ids, SEGMENT);
      worth[index] *= valueWhereSeen(factors, point, delivery, 1);
    });
  },
};
