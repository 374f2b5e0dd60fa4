import { warnIfPeopleRepeat } from '../../horizon/reading.js';
import type { Allowance } from '../../horizon/size-limits.js';
import { readPeople } from '../../horizon/universes.js';
import type { Sheet } from '../../tables/sheet.js';
import type { InputFeature } from '../kinds.js';

const POPULATIONS: Allowance = { times: 1, table: 'populations', what: 'populations (segments × products × periods)' };

/** A row may give the universe alone, and leave the population to a row for each product. */
function requirePeople(sheet: Sheet): void {
  const columns = [sheet.numbers('population'), sheet.numbers('universe')];
  for (const row of sheet.rows()) {
    if (columns.every((people) => Number.isNaN(people[row])))
      sheet.missing(row, 'population', 'Population is missing.');
  }
}

/** How many potential customers each product has in each segment. */
export const populations: InputFeature = {
  apply(reading, offer) {
    const { source, dimensions, sizes } = reading;
    const sheet = source.sheets.populations;
    if (sheet.size === 0) return;
    source.once('populations', () => requirePeople(sheet));
    const products = offer.productCount;
    sizes.count(POPULATIONS, dimensions.segment.size * products);
    if (source.lookup('populations', 'population').isEmpty) return;
    const people = (offer.populations = readPeople(reading, 'population'));
    // A segment that only other periods' tables know must not water down this one's GRPs, though a blank key matches it.
    dimensions.segment.names.forEach((name, segment) => {
      if (source.defined.segment.idOf(name) !== undefined) return;
      if (offer.placements.some(({ place, unplannedBy }) => unplannedBy && place.seenIn.includes(segment))) return;
      people.fill(NaN, segment * products, (segment + 1) * products);
    });
  },
  review: ({ today }) => warnIfPeopleRepeat(today, 'populations', 'segment'),
};
