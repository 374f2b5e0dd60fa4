import { nameKey, type Dimension } from './index.js';

/** The id of a blank key, which means "every". */
export const EVERY = -1;

/** A named set of one dimension's members. */
export interface Group {
  /** What a key that names it holds. It is below `EVERY`. */
  id: number;
  name: string;
  dimension: Dimension;
  /** In ascending order, which for periods is the order of time. */
  members: ReadonlySet<number>;
  /** The members and, for segments, the national buys that lie wholly within the group. */
  covers: ReadonlySet<number>;
}

export function isSubset(part: ReadonlySet<number>, whole: ReadonlySet<number>): boolean {
  if (part.size > whole.size) return false;
  for (const id of part) if (!whole.has(id)) return false;
  return true;
}

/** The names in one dimension, numbered from 0. Each keeps its first spelling. */
export class Members {
  readonly names: string[] = [];
  private readonly ids = new Map<string, number>();
  /** A short cut for names that are spelt as they were defined. */
  private readonly spelt = new Map<string, number>();

  /** `inOrder` keeps the given order. Otherwise ids follow the names, so that the order of rows cannot matter. */
  constructor(names: Iterable<string>, inOrder = false) {
    const spellings = new Map<string, string>();
    for (const name of new Set(names)) {
      const key = nameKey(name);
      if (!spellings.has(key)) spellings.set(key, name);
    }
    const entries = [...spellings].map(([key, name]) => ({ key, name, rank: naturalRank(key) }));
    if (!inOrder) entries.sort((a, b) => (a.rank < b.rank ? -1 : 1));
    entries.forEach(({ key, name }, id) => {
      this.names.push(name);
      this.ids.set(key, id);
      this.spelt.set(name, id);
    });
  }

  get size(): number {
    return this.names.length;
  }

  idOf(name: string): number | undefined {
    return this.spelt.get(name) ?? this.ids.get(nameKey(name));
  }
}

/** Sorts "P2" before "P10", the same way in every locale. */
function naturalRank(key: string): string {
  return `${key.replace(/\d+/g, (digits) => digits.padStart(16, '0'))}\0${key}`;
}

export type Dimensions = Record<Dimension, Members>;
