import { forEachLine } from '../../horizon/reading.js';
import type { InputFeature } from '../kinds.js';

/** price × (1 − discount) × (1 + commission) */
export const terms: InputFeature = {
  unmatched: { terms: 'no placement' },
  apply(reading, { placements, prices: { price } }) {
    const { source } = reading;
    if (source.sheets.terms.size === 0) return;
    const discounts = source.lookup('terms', 'discount');
    const commissions = source.lookup('terms', 'commission');
    forEachLine(reading, placements, (point, line) => {
      price[line] *= (1 - discounts.valueAt(point, 0)) * (1 + commissions.valueAt(point, 0));
    });
  },
};
