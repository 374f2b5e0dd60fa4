import { describeProduct } from '../../horizon/naming.js';
import type { Offer } from '../../horizon/period.js';
import { isListed, type PeriodReading } from '../../horizon/reading.js';
import type { Allowance } from '../../horizon/size-limits.js';
import { OTHER, PRODUCT, pointIn } from '../../tables/lookup.js';
import { EVERY, Members } from '../../tables/members.js';
import type { InputFeature } from '../kinds.js';

const EFFECTS: Allowance = {
  times: 0.2,
  table: 'competitors',
  what: 'competitor effects (competitors × products × periods)',
};

/** A row with a blank competitor fills in for those that other rows name, and otherwise stands for an unnamed one. */
function readCompetitors(reading: PeriodReading, product: number): Offer['outsideReach'][number] {
  const { source, dimensions, sizes, period } = reading;
  const sheet = source.sheets.competitors;
  const { names, named, exposures, effects } = source.once('competitors', () => {
    const names = new Members(['', ...sheet.names('competitor')]);
    sheet.bind('competitor', (name) => names.idOf(name)!);
    const keys = { [OTHER]: sheet.ids('competitor') };
    const values = Float64Array.from(keys[OTHER], (id) => (id === EVERY ? NaN : 1));
    return {
      names: names.names,
      named: source.lookup('competitors', 'competitor', { keys, values }),
      exposures: source.lookup('competitors', 'exposures', { keys }),
      effects: source.lookup('competitors', 'effect', { keys }),
    };
  });
  sizes.count(EFFECTS, names.length);
  const point = pointIn(period);
  point[PRODUCT] = product;
  const rivals = [...names.keys()].filter((rival) => {
    point[OTHER] = rival;
    return named.rowAt(point) >= 0;
  });
  return (rivals.length > 0 ? rivals : [0]).flatMap((rival) => {
    point[OTHER] = rival;
    const [exposed, effect] = [exposures.rowAt(point), effects.rowAt(point)];
    if (exposed >= 0 && effect < 0) {
      const whom = describeProduct(dimensions, period, product);
      const message = `No row gives the effect of these exposures on ${whom}, so they have none.`;
      reading.findings.warn({ ...sheet.where(exposed, 'effect'), message });
    }
    const reach = exposed < 0 || effect < 0 ? 0 : exposures.values[exposed] * effects.values[effect];
    return reach === 0 ? [] : [{ name: names[rival], reach }];
  });
}

/** Each competitor adds exposures × effect to a product's reach. */
export const competitors: InputFeature = {
  apply(reading, { outsideReach }) {
    if (reading.source.sheets.competitors.size === 0) return;
    for (const product of outsideReach.keys()) {
      if (isListed(reading, product)) outsideReach[product] = readCompetitors(reading, product);
    }
  },
};
