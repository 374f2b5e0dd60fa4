import { plainAudiences } from '../../horizon/offer.js';
import type { Delivery } from '../../horizon/period.js';
import { warnIfPeopleRepeat } from '../../horizon/reading.js';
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
      const targets = [...new Set(sheet.rows().flatMap((row) => [...sheet.membersAt(row, 'to_segment')!]))].sort(
        (a, b) => a - b,
      );
      return { targets, audiences: source.lookup('spill', 'audience', { keys: { [OTHER]: segments } }) };
    });
    const { placements, productCount } = offer;
    sizes.count(ROUTES, placements.length * targets.length);
    const own = offer.audiences;
    const deliveries: Delivery[] = [];
    /** For each delivery, the audience that spills. NaN stands for one that was there already. */
    const spilt: number[] = [];
    const firstDelivery = new Int32Array(placements.length + 1);
    const point = pointIn(period);
    placements.forEach(({ place }, placement) => {
      for (let index = own.firstDelivery[placement]; index < own.firstDelivery[placement + 1]; index++) {
        deliveries.push(own.deliveries[index]);
        spilt.push(NaN);
      }
      point.set(place.ids, SEGMENT);
      for (const segment of targets) {
        point[OTHER] = segment;
        const audience = place.seenIn.includes(segment) ? 0 : audiences.valueAt(point, 0);
        if (audience === 0) continue;
        deliveries.push({ place, placement, segment, hasAudience: true, previous: -1 });
        spilt.push(audience);
      }
      firstDelivery[placement + 1] = deliveries.length;
      sizes.count(CONTACTS, (deliveries.length - firstDelivery[placement]) * productCount);
    });
    const impressions = new Float64Array(deliveries.length * productCount);
    for (let contact = 0, next = 0; contact < impressions.length; contact++) {
      const audience = spilt[Math.floor(contact / productCount)];
      impressions[contact] = Number.isNaN(audience) ? own.impressions[next++] : audience;
    }
    offer.audiences = plainAudiences(deliveries, firstDelivery, impressions);
  },
  review: ({ today }) => warnIfPeopleRepeat(today, 'spill', 'to_segment'),
};
