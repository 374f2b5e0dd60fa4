import { nameKey, type Dimension } from '../tables/index.js';
import { EVERY, isSubset, type Dimensions, type Group } from '../tables/members.js';
import type { Sheet } from '../tables/sheet.js';

export function groupKey(dimension: Dimension, name: string): string {
  return `${dimension} ${nameKey(name)}`;
}

/** The groups by name alone. They are needed before any member has an id, since a group's name defines no member. */
export class GroupListing {
  private readonly listed = new Map<string, { name: string; dimension: Dimension; members: string[] }>();

  constructor(sheet: Sheet) {
    for (const row of sheet.rows()) {
      const [dimension, name] = [sheet.text(row, 'dimension') as Dimension, sheet.text(row, 'group')];
      const key = groupKey(dimension, name);
      if (!this.listed.has(key)) this.listed.set(key, { name, dimension, members: [] });
      this.listed.get(key)!.members.push(sheet.text(row, 'member'));
    }
  }

  /** Undefined where the name is not a group's. */
  membersOf(dimension: Dimension, name: string): string[] | undefined {
    return this.listed.size > 0 ? this.listed.get(groupKey(dimension, name))?.members : undefined;
  }

  names(dimension: Dimension): string[] {
    return [...this.listed.values()].filter((group) => group.dimension === dimension).map(({ name }) => name);
  }

  withoutGroups(dimension: Dimension, names: string[]): string[] {
    return names.filter((name) => !this.membersOf(dimension, name));
  }

  /** The names, with each group's members in its place. */
  expand(dimension: Dimension, names: string[]): string[] {
    return this.withoutGroups(
      dimension,
      names.flatMap((name) => this.membersOf(dimension, name) ?? name),
    );
  }

  /** The groups by `groupKey`, with the members that are `defined`. `national` names those that are bought as one. */
  resolve(defined: Dimensions, shared: Dimensions, national: string[]): Map<string, Group> {
    const groups = new Map<string, Group & { covers: Set<number> }>();
    for (const [key, { name, dimension, members }] of this.listed) {
      const ids = members
        .flatMap((member) => defined[dimension].idOf(member) ?? [])
        .sort((a, b) => a - b)
        .map((id) => shared[dimension].idOf(defined[dimension].names[id])!);
      groups.set(key, { id: EVERY - 1 - groups.size, name, dimension, members: new Set(ids), covers: new Set(ids) });
    }
    for (const name of national) {
      const bought = groups.get(groupKey('segment', name))!;
      for (const { dimension, members, covers } of groups.values()) {
        if (dimension === 'segment' && isSubset(bought.members, members)) covers.add(shared.segment.idOf(name)!);
      }
    }
    return groups;
  }
}
