import type { Allowance } from '../../horizon/size-limits.js';
import { PRODUCT, SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

const POPULATIONS: Allowance = { times: 1, table: 'populations', what: 'populations (segments × products × periods)' };

/** How many potential customers each product has in each segment. */
export const populations: InputFeature = {
  apply({ source, dimensions, sizes, period }, offer) {
    const sheet = source.sheets.populations;
    if (sheet.size === 0) return;
    source.once('populations', () => sheet.require('population'));
    const lookup = source.lookup('populations', 'population');
    const products = offer.productCount;
    sizes.count(POPULATIONS, dimensions.segment.size * products);
    const point = pointIn(period);
    offer.populations = new Float64Array(dimensions.segment.size * products).map((_, index) => {
      point[SEGMENT] = Math.floor(index / products);
      point[PRODUCT] = index % products;
      return lookup.valueAt(point, NaN);
    });
  },
};
