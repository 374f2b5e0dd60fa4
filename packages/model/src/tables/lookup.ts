import { EVERY, isSubset, type Group } from './members.js';
import type { Sheet } from './sheet.js';

/** The positions in a `Point`. `OTHER` is a table's own further key, such as the criterion. */
export const [PERIOD, SEGMENT, MEDIUM, VEHICLE, SLOT, PRODUCT, OTHER] = [0, 1, 2, 3, 4, 5, 6];
export const AXES = ['period', 'segment', 'medium', 'vehicle', 'slot', 'product'] as const;

/** An id on each axis: what a row's keys are matched against. */
export type Point = Int32Array;

export function pointIn(period: number): Point {
  const point = new Int32Array(OTHER + 1);
  point[PERIOD] = period;
  return point;
}

/** The ids at which a key that names this group matches. */
type Coverage = (group: Group) => Iterable<number>;

/** The rows that fill the same keys, in a hash table. A `Map` of a million rows costs several times as much. */
class KeyIndex {
  readonly axes: number[];
  private readonly ids: Int32Array[];
  /** A row in each slot, or -1. */
  readonly slots: Int32Array;
  /** For each key that names groups: the ids of those that cover each member. */
  private readonly groupsOver: (Map<number, number[]> | undefined)[] = [];

  constructor(mask: number, ids: (Int32Array | null)[], rows: number) {
    this.axes = [...ids.keys()].filter((axis) => mask & (1 << axis));
    this.ids = this.axes.map((axis) => ids[axis]!);
    this.slots = new Int32Array(4 << Math.floor(Math.log2(rows))).fill(-1);
  }

  /** The slot of the row with this point's keys, or the empty slot where it would go. */
  slotOf(point: Point): number {
    const { axes, ids, slots } = this;
    let hash = 0;
    for (let key = 0; key < axes.length; key++)
      hash = Math.imul(hash ^ (hash >>> 15) ^ point[axes[key]], 0x2c1b3c6d) + 1;
    for (let slot = (hash ^ (hash >>> 15)) & (slots.length - 1); ; slot = (slot + 1) & (slots.length - 1)) {
      const row = slots[slot];
      if (row < 0) return slot;
      let key = 0;
      while (key < axes.length && ids[key][row] === point[axes[key]]) key++;
      if (key === axes.length) return slot;
    }
  }

  slotOfRow(row: number, scratch: Point): number {
    for (let key = 0; key < this.axes.length; key++) scratch[this.axes[key]] = this.ids[key][row];
    return this.slotOf(scratch);
  }

  /** Notes the groups that these rows name. */
  indexGroups(groups: Map<number, Group>, coverage: Coverage): void {
    const rows = this.slots.filter((row) => row >= 0);
    this.ids.forEach((ids, key) => {
      for (const id of new Set(rows.map((row) => ids[row]).filter((id) => id < EVERY))) {
        const over = (this.groupsOver[key] ??= new Map<number, number[]>());
        for (const member of coverage(groups.get(id)!)) over.set(member, [...(over.get(member) ?? []), id]);
      }
    });
  }

  /** Adds each row that matches the point, by its members or by groups that cover them. */
  collect(point: Point, matches: number[], key = 0): void {
    if (key >= this.groupsOver.length) {
      const row = this.slots[this.slotOf(point)];
      if (row >= 0) matches.push(row);
      return;
    }
    this.collect(point, matches, key + 1);
    const axis = this.axes[key];
    const member = point[axis];
    const groups = this.groupsOver[key]?.get(member);
    if (!groups) return;
    for (const group of groups) {
      point[axis] = group;
      this.collect(point, matches, key + 1);
    }
    point[axis] = member;
  }
}

function markFilled(ids: Int32Array, axis: number, masks: Uint8Array): void {
  for (let row = 0; row < ids.length; row++) if (ids[row] !== EVERY) masks[row] |= 1 << axis;
}

interface LookupOptions {
  /** Limits all apply, so the highest or lowest wins. Otherwise the row with the most keys does. */
  wins?: 'highest' | 'lowest';
  /** Each row's value, where the column is not a plain number. NaN leaves the row out. */
  values?: Float64Array;
  /** Each row's ids on some axes, in place of its own keys. Null ignores the axis. */
  keys?: Record<number, Int32Array | null>;
  /** Where a group matches, if not at all that it covers. */
  coverage?: Coverage;
  /** Keep `matched`, for a table whose columns apply to different lines. */
  tracksMatches?: boolean;
}

/** Finds the row that gives one column's value at a point, where a blank key means "every" and a key may name a group. */
export class Lookup {
  readonly values: Float64Array;
  /** 1 for a row that has matched in this column. Kept only where the option asks for it. */
  readonly matched?: Uint8Array;
  private readonly layers: KeyIndex[];
  private readonly sign: number;
  /** Each row's id on the axes that any row fills. */
  private readonly keys: Int32Array[];
  private readonly hasGroups: boolean;

  constructor(
    readonly sheet: Sheet,
    private readonly column: string,
    {
      wins,
      values = sheet.numbers(column),
      keys = {},
      coverage = ({ covers }) => covers,
      tracksMatches,
    }: LookupOptions = {},
  ) {
    this.values = values;
    if (tracksMatches) this.matched = new Uint8Array(sheet.size);
    this.sign = wins === undefined ? 0 : wins === 'highest' ? 1 : -1;
    const counts = new Int32Array(2 << OTHER);
    const masks = new Uint8Array(sheet.size);
    const given = sheet.rows().filter((row) => !Number.isNaN(values[row]));
    const ids = [...AXES, 'other'].map((name, axis) => (axis in keys ? keys[axis] : sheet.boundIds(name)));
    this.keys = ids.filter((column) => column !== null);
    if (given.length > 0) ids.forEach((column, axis) => column && markFilled(column, axis, masks));
    for (let index = 0; index < given.length; index++) counts[masks[given[index]]]++;
    const layers: KeyIndex[] = [];
    const scratch = pointIn(0);
    for (let index = 0; index < given.length; index++) {
      const row = given[index];
      const layer = (layers[masks[row]] ??= new KeyIndex(masks[row], ids, counts[masks[row]]));
      const slot = layer.slotOfRow(row, scratch);
      const twin = layer.slots[slot];
      if (twin >= 0) for (const either of [row, twin]) this.markUsed(either);
      layer.slots[slot] = twin < 0 ? row : this.settle(twin, row);
    }
    this.layers = layers.filter(Boolean).sort((a, b) => b.axes.length - a.axes.length);
    this.hasGroups = sheet.groups.size > 0 && given.length > 0;
    if (this.hasGroups) for (const layer of this.layers) layer.indexGroups(sheet.groups, coverage);
  }

  get isEmpty(): boolean {
    return this.layers.length === 0;
  }

  /** The winning row, or -1. */
  rowAt(point: Point): number {
    if (this.hasGroups) return this.rowAmongGroups(point);
    let winner = -1;
    let filled = 0;
    for (let index = 0; index < this.layers.length; index++) {
      const layer = this.layers[index];
      const row = layer.slots[layer.slotOf(point)];
      if (row < 0) continue;
      this.markUsed(row);
      if (winner < 0) {
        winner = row;
        filled = layer.axes.length;
      } else if (this.sign !== 0 || layer.axes.length === filled) winner = this.settle(winner, row);
    }
    return winner;
  }

  valueAt(point: Point, otherwise: number): number {
    const row = this.rowAt(point);
    return row < 0 ? otherwise : this.values[row];
  }

  /** Whether `row` fills the keys that `other` does, covers no more with any of them, and either covers less or fills more. */
  isNarrower(row: number, other: number): boolean {
    let less = false;
    for (const ids of this.keys) {
      if (ids[row] === ids[other]) continue;
      if (ids[row] === EVERY) return false;
      if (ids[other] === EVERY) less = true;
      else {
        const [part, whole] = [this.membersOf(ids[row]), this.membersOf(ids[other])];
        if (!isSubset(part, whole)) return false;
        less ||= part.size < whole.size;
      }
    }
    return less;
  }

  private markUsed(row: number): void {
    this.sheet.used[row] = 1;
    if (this.matched) this.matched[row] = 1;
  }

  private membersOf(id: number): ReadonlySet<number> {
    return this.sheet.groups.get(id)?.members ?? new Set([id]);
  }

  private rowAmongGroups(point: Point): number {
    const matches: number[] = [];
    // Layers come with the most keys first, so the rivals are the first so many matches.
    let [rivals, filled] = [0, 0];
    for (const layer of this.layers) {
      layer.collect(point, matches);
      if (rivals === 0) filled = layer.axes.length;
      if (this.sign !== 0 || layer.axes.length === filled) rivals = matches.length;
    }
    for (const row of matches) this.markUsed(row);
    if (rivals < 2) return matches[0] ?? -1;
    matches.length = rivals;
    return matches
      .filter((row) => this.sign !== 0 || !matches.some((other) => this.isNarrower(other, row)))
      .reduce((winner, row) => this.settle(winner, row));
  }

  private settle(first: number, second: number): number {
    const { sheet, values } = this;
    if (values[first] === values[second]) return first;
    if (this.sign !== 0) return (values[second] - values[first]) * this.sign > 0 ? second : first;
    const [earlier, later] = first < second ? [first, second] : [second, first];
    const overlap = this.keys.some((ids) => ids[first] !== ids[second] && Math.min(ids[first], ids[second]) < EVERY);
    const why = overlap ? ' A group gives way only to a smaller one that lies wholly within it.' : '';
    sheet.problem(
      later,
      this.column,
      `Rows ${sheet.rowNumber(earlier)} and ${sheet.rowNumber(later)} of ${sheet.name} are equally specific and disagree about ${this.column}.${why} Remove one, or fill in another key.`,
    );
    return first;
  }
}
