import { groupBy } from '../group-by.js';
import { PERIOD, SEGMENT, SLOT } from '../tables/lookup.js';
import type { Delivery, Period, Placement } from './period.js';
import type { Filter } from './slice.js';

/** A period's placements or deliveries, indexed so that a narrow filter need not look at them all. */
export class Sites {
  private readonly indexes = new Map<number, Map<number, number[]>>();

  /** The segment, medium, vehicle and slot of each. */
  constructor(readonly ids: number[][]) {}

  /** In ascending order. */
  matching(filter: Filter): number[] {
    let narrowest: number[][] | undefined;
    const size = (lists: number[][]) => lists.reduce((count, list) => count + list.length, 0);
    for (let axis = SEGMENT; axis <= SLOT; axis++) {
      const lists = filter[axis] && [...filter[axis]!].map((id) => this.index(axis).get(id) ?? []);
      if (lists && (!narrowest || size(lists) < size(narrowest))) narrowest = lists;
    }
    if (!narrowest) return [...this.ids.keys()];
    const matches = (site: number) => this.ids[site].every((id, offset) => filter[SEGMENT + offset]?.has(id) ?? true);
    return narrowest.flatMap((list) => list.filter(matches)).sort((a, b) => a - b);
  }

  private index(axis: number): Map<number, number[]> {
    if (!this.indexes.has(axis)) {
      this.indexes.set(
        axis,
        groupBy(this.ids.keys(), (site) => this.ids[site][axis - SEGMENT]),
      );
    }
    return this.indexes.get(axis)!;
  }
}

const made = new WeakMap<Placement[] | Delivery[], Sites>();

function sitesOf<Site extends Placement | Delivery>(list: Site[], idsOf: (site: Site) => number[]): Sites {
  const key = list as Placement[] | Delivery[];
  if (!made.has(key)) made.set(key, new Sites(list.map(idsOf)));
  return made.get(key)!;
}

/** A period's placements, by where they are bought. */
export function sitesBought({ placements }: Period): Sites {
  return sitesOf(placements, ({ place }) => place.ids);
}

/** A period's deliveries, by where they are seen. */
export function sitesSeen({ audiences }: Period): Sites {
  return sitesOf(audiences.deliveries, ({ place, segment }) => place.ids.with(0, segment));
}

export function coversPeriod(filter: Filter, { index }: Period): boolean {
  return filter[PERIOD]?.has(index) ?? true;
}

/** The periods that a filter allows, by index and in order, up to `count`. */
export function periodsIn(filter: Filter, count: number): number[] {
  const allowed = filter[PERIOD];
  return allowed ? [...allowed].filter((index) => index < count).sort((a, b) => a - b) : [...Array(count).keys()];
}

/** Whether a filter takes in every segment, medium, vehicle and slot. */
export function coversEveryPlace(filter: Filter): boolean {
  return filter.slice(SEGMENT, SLOT + 1).every((allowed) => !allowed);
}
