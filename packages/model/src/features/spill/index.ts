import { plainAudiences } from '../../horizon/offer.js';
import type { Delivery } from '../../horizon/period.js';
import { CONTACTS, type Allowance } from '../../horizon/size-limits.js';
import { OTHER, SEGMENT, pointIn } from '../../tables/lookup.js';
import type { InputFeature } from '../kinds.js';

const ROUTES: Allowance = { times: 20, table: 'spill', what: 'possible spills (placements × segments spilt into)' };

/** A placement also delivers audiences outside the segment where it is bought. */
export const spill: InputFeature = {
  unmatched: { spill: 'no placement outside the segment spilt into' },
  apply({ source, sizes, period }, offer) {
    const sheet = source.sheets.spill;
    if (sheet.size === 0) return;
    const { audiences, targets } = source.once('spill', () => {
      sheet.require('audience');
      const segments = sheet.ids('to_segment');
      const targets = [...new Set(sheet.rows().map((row) => segments[row]))].sort((a, b) => a - b);
      return { targets, audiences: source.lookup('spill', 'audience', { keys: { [OTHER]: segments } }) };
    });
    const { placements, productCount } = offer;
    sizes.count(ROUTES, placements.length * targets.length);
    const deliveries: Delivery[] = [];
    const firstDelivery = new Int32Array(placements.length + 1);
    const point = pointIn(period);
    offer.audiences.deliveries.forEach((own, placement) => {
      deliveries.push(own);
      point.set(own.place.ids, SEGMENT);
      for (const segment of targets) {
        point[OTHER] = segment;
        const audience = segment === own.segment ? 0 : audiences.valueAt(point, 0);
        if (audience > 0) deliveries.push({ ...own, segment, audience });
      }
      firstDelivery[placement + 1] = deliveries.length;
      sizes.count(CONTACTS, (deliveries.length - firstDelivery[placement]) * productCount);
    });
    offer.audiences = plainAudiences(deliveries, firstDelivery, productCount);
  },
};
