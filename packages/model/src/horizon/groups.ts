import { nameKey, type Dimension } from '../tables/index.js';
import type { Reading } from './reading.js';

export interface Group {
  name: string;
  dimension: Dimension;
  members: Set<number>;
}

export function groupKey(dimension: Dimension, name: string): string {
  return `${dimension} ${nameKey(name)}`;
}

function readGroups({ source, dimensions }: Reading): Map<string, Group> {
  const sheet = source.sheets.groups;
  const groups = new Map<string, Group>();
  for (const row of sheet.rows()) {
    const dimension = sheet.text(row, 'dimension') as Dimension;
    const [name, member] = [sheet.text(row, 'group'), sheet.text(row, 'member')];
    const key = groupKey(dimension, name);
    if (!groups.has(key)) groups.set(key, { name, dimension, members: new Set() });
    if (source.defined[dimension].idOf(name) !== undefined) {
      sheet.problem(row, 'group', `"${name}" is already the name of a ${dimension}. Give the group another name.`);
    }
    if (source.defined[dimension].idOf(member) === undefined) {
      sheet.problem(row, 'member', source.unknown(dimension, member));
    } else groups.get(key)!.members.add(dimensions[dimension].idOf(member)!);
  }
  return groups;
}

/** The groups of one set of tables, by `groupKey`. */
export function groupsOf(reading: Reading): Map<string, Group> {
  return reading.source.once('groups', () => readGroups(reading));
}
