import { forEachLine } from '../../horizon/reading.js';
import { Members } from '../../tables/members.js';
import type { InputFeature } from '../kinds.js';

/** An insertion takes so many of the units that the rate card prices. */
export const adSizes: InputFeature = {
  unmatched: { media: 'no placement' },
  apply(reading, { placements, prices }) {
    const { source } = reading;
    const sheet = source.sheets.media;
    if (sheet.size === 0) return;
    const sizes = source.lookup('media', 'units_per_insertion');
    const { names, labels } = source.once('unit labels', () => {
      const units = new Members(sheet.names('unit'));
      const ids = sheet.names('unit').map((unit) => units.idOf(unit)!);
      const values = Float64Array.from(sheet.codes('unit').codes, (code) => ids[code] ?? NaN);
      return { names: units.names, labels: source.lookup('media', 'unit', { values }) };
    });
    const { price, units } = prices;
    const unit = new Int32Array(price.length);
    forEachLine(reading, placements, (point, line) => {
      units[line] = sizes.valueAt(point, 1);
      unit[line] = labels.valueAt(point, -1);
      price[line] *= units[line];
    });
    prices.unitOf = (line) => (unit[line] < 0 ? '' : names[unit[line]]);
  },
};
