import { isListed } from '../../horizon/reading.js';
import type { Allowance } from '../../horizon/size-limits.js';
import { OTHER, PRODUCT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

const TERMS: Allowance = {
  times: 20,
  table: 'cross_effects',
  what: 'cross effects on placements (effects × placements)',
};

/** A part of one product's own reach counts for another. */
export const crossEffects: InputFeature = {
  unmatched: { cross_effects: 'no pair of different products' },
  apply(reading, { effects, placements }) {
    const { source, sizes, period } = reading;
    const keys = { [OTHER]: source.sheets.cross_effects.ids('from_product') };
    const lookup = source.lookup('cross_effects', 'effect', { keys });
    if (lookup.isEmpty) return;
    const point = pointIn(period);
    effects.forEach((received, product) => {
      point[PRODUCT] = product;
      if (!isListed(reading, product)) return;
      for (let from = 0; from < received.length; from++) {
        point[OTHER] = from;
        if (from !== product) received[from] = lookup.valueAt(point, 0);
      }
    });
    const crossings = effects.reduce((count, received) => count + received.filter(Boolean).length - 1, 0);
    sizes.count(TERMS, crossings * placements.length);
  },
};
