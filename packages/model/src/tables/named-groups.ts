import { nameKey } from './names.js';
import type { Row } from './types.js';

export interface NamedGroup {
  dimension: string;
  name: string;
  /** Each member's name, by its `nameKey`. */
  members: Map<string, string>;
}

const keyOf = (dimension: string, name: unknown): string => `${dimension} ${nameKey(String(name ?? ''))}`;

/** The rows of `groups` by name, for code that reads, stores or edits tables and has no whole scenario to go by. */
export class NamedGroups {
  private readonly byKey = new Map<string, NamedGroup>();

  constructor(readonly rows: readonly Row[] = []) {
    for (const { dimension: kind, group: name, member } of rows) {
      if (kind == null || name == null) continue;
      const dimension = nameKey(String(kind));
      const key = keyOf(dimension, name);
      const group = this.byKey.get(key) ?? { dimension, name: String(name).trim(), members: new Map<string, string>() };
      this.byKey.set(key, group);
      if (member != null) group.members.set(nameKey(String(member)), String(member));
    }
  }

  /** In the order of their first rows. */
  list(dimension?: string): NamedGroup[] {
    return [...this.byKey.values()].filter((group) => dimension === undefined || group.dimension === dimension);
  }

  find(dimension: string | undefined, name: unknown): NamedGroup | undefined {
    return dimension === undefined || this.byKey.size === 0 ? undefined : this.byKey.get(keyOf(dimension, name));
  }

  /** How many members a key stands for: 1 for a member, and no limit for a blank. */
  breadth(dimension: string, key: unknown): number {
    return key == null || key === '' ? Infinity : (this.find(dimension, key)?.members.size ?? 1);
  }

  /** Whether a row with this key applies to all that `name` stands for. Either may be a member or a group. */
  covers(dimension: string, key: unknown, name: string): boolean {
    if (key == null || key === '' || nameKey(String(key)) === nameKey(name)) return true;
    const members = this.find(dimension, key)?.members;
    const wanted = this.find(dimension, name)?.members.keys() ?? [nameKey(name)];
    return members !== undefined && [...wanted].every((member) => members.has(member));
  }
}
