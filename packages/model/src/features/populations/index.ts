import { readPeople } from '../../horizon/universes.js';
import type { Reading } from '../../horizon/reading.js';
import { plural } from '../../words.js';
import type { InputFeature } from '../kinds.js';

function review({ source, findings }: Reading): void {
  const sheet = source.sheets.populations;
  const [people, universes] = [sheet.numbers('population'), sheet.numbers('universe')];
  for (const row of sheet.rows()) {
    if (Number.isNaN(people[row]) && Number.isNaN(universes[row]))
      sheet.missing(row, 'population', 'Population is missing.');
    const group = sheet.groupAt(row, 'segment');
    if (!group || group.members.size < 2) continue;
    const message = `Each of the ${plural(group.members.size, 'segment')} in "${group.name}" gets this row's figures in full. If they are the group's totals, give a row to each segment.`;
    findings.warn({ ...sheet.where(row, 'segment'), message });
  }
}

/** How many potential customers each product has in each segment. */
export const populations: InputFeature = {
  apply(reading, offer) {
    const { source } = reading;
    if (source.sheets.populations.size === 0) return;
    source.once('populations', () => review(reading));
    if (!source.lookup('populations', 'population').isEmpty) offer.populations = readPeople(reading, 'population');
  },
};
