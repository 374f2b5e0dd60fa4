import { importanceOf } from '../importance.js';
import { scale, unscaledPoint, type Scaled } from '../scale.js';
import type { Search } from '../search.js';
import { openSwitches, shiftRange } from '../switches.js';
import { Simplex, type SimplexStatus } from './simplex.js';

const WHOLE_TOLERANCE = 1e-9;
const GRID = 2 ** -24;

const isWhole = (value: number): boolean => Math.abs(value - Math.round(value)) <= WHOLE_TOLERANCE;

/** A search's relaxation under changing bounds, and the ways to get from its optimum to whole numbers. */
export class Rounding {
  readonly simplex: Simplex;
  private readonly scaled: Scaled;
  readonly switches: Uint8Array;
  private readonly switchList: number[];
  private readonly engaged: Uint8Array;
  private readonly activities: Float64Array;
  /** Rounding a heavy column matters most, and light ones can make up for it. */
  readonly importance: Float64Array;

  constructor(private readonly search: Search) {
    this.scaled = scale(search.milp);
    this.simplex = new Simplex(this.scaled.milp, search.options.deadline);
    const { matrix, columnCount } = this.simplex;
    this.switches = openSwitches(search.milp);
    this.switchList = Array.from(this.switches.keys()).filter((c) => this.switches[c]);
    this.engaged = new Uint8Array(columnCount);
    for (const c of this.switchList) {
      for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
        this.simplex.restrict(columnCount + matrix.row[k], -Infinity, Infinity);
      }
    }
    this.activities = this.simplex.values.subarray(columnCount);
    this.importance = new Float64Array(columnCount);
  }

  /** In the search's units. */
  get objective(): number {
    return this.search.milp.offset + this.simplex.objective * this.scaled.costUnit;
  }

  /** Just under `objective`, on a grid, so that rounding errors do not decide between equally good nodes. */
  get coarseObjective(): number {
    return this.search.milp.offset + (Math.round(this.simplex.objective / GRID) - 0.5) * GRID * this.scaled.costUnit;
  }

  solve(): SimplexStatus {
    return this.simplex.solve((this.search.cutoff - this.search.milp.offset) / this.scaled.costUnit);
  }

  /** Call it at the first optimum. */
  weighColumns(): void {
    const { reducedCosts, columnCount, milp } = this.simplex;
    // A row that is slack for now still counts for a little.
    const prices = reducedCosts.subarray(columnCount).map((dual) => Math.abs(dual) + 1e-6);
    this.importance.set(importanceOf(milp, prices).map(Math.fround));
  }

  valueOf(column: number): number {
    const { values, lower, upper } = this.simplex;
    return Math.max(lower[column], Math.min(upper[column], values[column]));
  }

  /** The whole value below the one that a fractional column wants. */
  floorOf(column: number): number {
    return this.switches[column] ? 0 : Math.floor(this.valueOf(column));
  }

  /**
   * A switch that suits neither setting, or else the heaviest column that is not whole. If there is none, it offers the
   * point to the search, and returns `whole`, or `rejected` where it holds only within the simplex method's tolerances.
   */
  nextFractional(): number | 'whole' | 'rejected' {
    const { simplex, importance } = this;
    const { kernel, milp, matrix, values } = simplex;
    const settings: [column: number, value: number][] = [];
    simplex.work += 10 * this.switchList.length;
    for (const c of this.switchList) {
      const value = this.valueOf(c);
      if (this.engaged[c] && isWhole(value)) continue;
      const [down, up] = shiftRange(milp, matrix, this.activities, c);
      const setting = down <= -value && -value <= up ? 0 : down <= 1 - value && 1 - value <= up ? 1 : -1;
      if (setting < 0) return this.engage(c);
      if (setting !== value) settings.push([c, setting]);
    }

    let heaviest = -1;
    for (let i = 0; i < kernel.size; i++) {
      const c = kernel.columns[i];
      if (!milp.columns.integer[c] || this.switches[c] || isWhole(this.valueOf(c))) continue;
      if (heaviest < 0 || importance[c] > importance[heaviest]) heaviest = c;
    }
    if (heaviest >= 0) return heaviest;
    const point = unscaledPoint(this.scaled, values);
    for (const [c, value] of settings) point[c] = value;
    if (this.search.offer(point)) return 'whole';
    return settings.length > 0 ? this.engage(settings[0][0]) : 'rejected';
  }

  /** Brings a switch's rows into the relaxation, for good. Most switches never need it, which keeps the kernel small. */
  private engage(column: number): number {
    const { matrix, milp, columnCount } = this.simplex;
    this.engaged[column] = 1;
    for (const row of matrix.row.subarray(matrix.start[column], matrix.start[column + 1])) {
      this.simplex.restrict(columnCount + row, milp.rows.lower[row], milp.rows.upper[row]);
    }
    return column;
  }
}
