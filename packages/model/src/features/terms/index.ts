import { forEachLine } from '../../horizon/reading.js';
import { PRODUCT, SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

/** price × (1 − discount) × (1 + commission) */
export const terms: InputFeature = {
  unmatched: { terms: 'no placement' },
  apply(reading, { placements, productCount, prices }) {
    const { source, period } = reading;
    if (source.sheets.terms.size === 0) return;
    const discounts = source.lookup('terms', 'discount');
    const commissions = source.lookup('terms', 'commission');
    const { price } = prices;
    const listPrices = price.slice();
    forEachLine(reading, placements, (point, line) => {
      price[line] *= (1 - discounts.valueAt(point, 0)) * (1 + commissions.valueAt(point, 0));
    });
    prices.termsOf = (line) => {
      const point = pointIn(period);
      point.set(placements[Math.floor(line / productCount)].place.ids, SEGMENT);
      point[PRODUCT] = line % productCount;
      return {
        listPrice: listPrices[line],
        discount: discounts.valueAt(point, 0),
        commission: commissions.valueAt(point, 0),
      };
    };
  },
};
