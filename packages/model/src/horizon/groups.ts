import type { Dimension } from '../tables/index.js';
import type { Group } from '../tables/members.js';
import type { Reading } from './reading.js';

export type { Group };
export { groupKey } from './group-listing.js';

function checkGroups({ source }: Reading): void {
  const sheet = source.sheets.groups;
  for (const row of sheet.rows()) {
    const dimension = sheet.text(row, 'dimension') as Dimension;
    const [name, member] = [sheet.text(row, 'group'), sheet.text(row, 'member')];
    if (source.defined[dimension].idOf(name) !== undefined) {
      sheet.problem(row, 'group', `"${name}" is already the name of a ${dimension}. Give the group another name.`);
    }
    if (source.defined[dimension].idOf(member) !== undefined) continue;
    const nested = `"${member}" is a group, and a group cannot hold a group. List its members, or rename it.`;
    sheet.problem(
      row,
      'member',
      source.listing.membersOf(dimension, member) ? nested : source.unknown(dimension, member),
    );
  }
}

/** The groups of one set of tables, by `groupKey`. The first call reports what is wrong with them. */
export function groupsOf(reading: Reading): Map<string, Group> {
  reading.source.once('groups', () => checkGroups(reading));
  return reading.source.groups;
}
