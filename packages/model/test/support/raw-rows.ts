const KEYS = [
  ...['period', 'segment', 'medium', 'vehicle', 'slot', 'vendor', 'product'],
  ...['criterion', 'from_product', 'to_segment'],
];

export const distinct = (values) => [...new Set(values)];
export const filled = (row) => KEYS.filter((key) => row[key] !== undefined).length;

/** Matches rows by comparing their names, one row at a time. It expects no two to tie, and no two groups of one name. */
export class RawRows {
  constructor(groups) {
    this.groups = new Map();
    for (const { group, member } of groups) this.groups.set(group, [...(this.groups.get(group) ?? []), member]);
  }

  membersOf(name) {
    return this.groups.get(name) ?? [name];
  }

  /** A key covers a name, which for a national buy is a group too, if it is blank or holds all of its members. */
  covers(key, name) {
    return key === undefined || this.membersOf(name).every((member) => this.membersOf(key).includes(member));
  }

  matches(row, at) {
    return KEYS.every((key) => this.covers(row[key], at[key]));
  }

  /** The matching rows that have the most keys and, of those, cover the least. */
  narrowest(rows, at) {
    const width = (row) => KEYS.reduce((count, key) => count * this.membersOf(row[key]).length, 1);
    const rank = (a, b) => filled(b) - filled(a) || width(a) - width(b);
    const found = rows.filter((row) => this.matches(row, at)).sort(rank);
    return found.filter((row) => rank(row, found[0]) === 0);
  }

  lookUp(rows, column, at) {
    const giving = rows.filter((row) => row[column] !== undefined);
    return this.narrowest(giving, at)[0]?.[column];
  }
}
