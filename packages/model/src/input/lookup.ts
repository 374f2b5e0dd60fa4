import { EVERY } from './members.js';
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

/** The rows that fill the same keys. */
interface Layer {
  axes: number[];
  /** Whether the ids fit in one whole number, which is the quicker key. */
  packed: boolean;
  rows: Map<number | string, number>;
}

interface LookupOptions {
  /** Limits all apply, so the highest or lowest wins. Otherwise the row with the most keys does. */
  wins?: 'highest' | 'lowest';
  /** Each row's value, where the column is not a plain number. NaN leaves the row out. */
  values?: Float64Array;
  /** Each row's ids on some axes, in place of its own keys. Null ignores the axis. */
  keys?: Record<number, Int32Array | null>;
}

/** Finds the row that gives one column's value at a point, where a blank key means "every". */
export class Lookup {
  readonly values: Float64Array;
  private readonly layers: Layer[];
  private readonly sizes = new Float64Array(OTHER + 1);
  private readonly sign: number;

  constructor(
    readonly sheet: Sheet,
    private readonly column: string,
    { wins, values = sheet.numbers(column), keys = {} }: LookupOptions = {},
  ) {
    this.values = values;
    this.sign = wins === undefined ? 0 : wins === 'highest' ? 1 : -1;
    const ids = Array.from(this.sizes, (_, axis) => (axis in keys ? keys[axis] : sheet.ids(AXES[axis])));
    const masks = new Uint8Array(sheet.size);
    ids.forEach((column, axis) => column && this.survey(column, axis, masks));
    const layers = new Map<number, Layer>();
    const point = pointIn(0);
    for (let row = 0; row < sheet.size; row++) {
      if (sheet.skipped[row] || Number.isNaN(values[row])) continue;
      let layer = layers.get(masks[row]);
      if (!layer) layers.set(masks[row], (layer = this.newLayer(masks[row])));
      const { axes } = layer;
      for (let index = 0; index < axes.length; index++) point[axes[index]] = ids[axes[index]]![row];
      const key = this.keyOf(layer, point);
      const twin = layer.rows.get(key);
      if (twin !== undefined) sheet.used[row] = sheet.used[twin] = 1;
      layer.rows.set(key, twin === undefined ? row : this.settle(twin, row));
    }
    this.layers = [...layers.values()].sort((a, b) => b.axes.length - a.axes.length);
  }

  get isEmpty(): boolean {
    return this.layers.length === 0;
  }

  /** The winning row, or -1. */
  rowAt(point: Point): number {
    let winner = -1;
    let filled = 0;
    for (let index = 0; index < this.layers.length; index++) {
      const layer = this.layers[index];
      const row = layer.rows.get(this.keyOf(layer, point));
      if (row === undefined) continue;
      this.sheet.used[row] = 1;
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

  private survey(ids: Int32Array, axis: number, masks: Uint8Array): void {
    let size = 0;
    for (let row = 0; row < ids.length; row++) {
      if (ids[row] === EVERY) continue;
      masks[row] |= 1 << axis;
      if (ids[row] >= size) size = ids[row] + 1;
    }
    this.sizes[axis] = size;
  }

  private newLayer(mask: number): Layer {
    const axes = [...this.sizes.keys()].filter((axis) => mask & (1 << axis));
    const packed = axes.reduce((keys, axis) => keys * this.sizes[axis], 1) <= Number.MAX_SAFE_INTEGER;
    return { axes, packed, rows: new Map() };
  }

  private keyOf({ axes, packed }: Layer, point: Point): number | string {
    if (!packed) return axes.map((axis) => point[axis]).join();
    let key = 0;
    for (let index = 0; index < axes.length; index++) {
      const axis = axes[index];
      if (point[axis] >= this.sizes[axis]) return -1;
      key = key * this.sizes[axis] + point[axis];
    }
    return key;
  }

  private settle(first: number, second: number): number {
    const { sheet, values } = this;
    if (values[first] === values[second]) return first;
    if (this.sign !== 0) return (values[second] - values[first]) * this.sign > 0 ? second : first;
    const [earlier, later] = first < second ? [first, second] : [second, first];
    sheet.problem(
      later,
      this.column,
      `Rows ${sheet.rowNumber(earlier)} and ${sheet.rowNumber(later)} of ${sheet.name} are equally specific and disagree about ${this.column}. Remove one, or fill in another key.`,
    );
    return first;
  }
}
