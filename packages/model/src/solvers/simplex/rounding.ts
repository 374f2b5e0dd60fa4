import { heftOf } from '../heft.js';
import { scale, unscaledPoint, type Scaled } from '../scale.js';
import type { Search } from '../search.js';
import { canShift, findSwitches } from '../switches.js';
import { Simplex, type SimplexStatus } from './simplex.js';

const WHOLE_TOLERANCE = 1e-9;
const GRID = 2 ** -24;

/** A search's relaxation under changing bounds, and the ways to get from its optimum to whole numbers. */
export class Rounding {
  readonly simplex: Simplex;
  private readonly scaled: Scaled;
  readonly switches: Uint8Array;
  private readonly activities: Float64Array;
  /** Rounding a heavy column matters most, and light ones can make up for it. */
  readonly heft: Float64Array;

  constructor(private readonly search: Search) {
    this.scaled = scale(search.milp);
    this.simplex = new Simplex(this.scaled.milp, search.options.deadline);
    this.switches = findSwitches(search.milp, this.simplex.matrix);
    this.activities = this.simplex.values.subarray(this.simplex.columnCount);
    this.heft = new Float64Array(this.simplex.columnCount);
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
    this.heft.set(heftOf(milp, prices).map((heft, c) => (this.switches[c] ? Infinity : Math.fround(heft))));
  }

  valueOf(column: number): number {
    const { values, lower, upper } = this.simplex;
    return Math.max(lower[column], Math.min(upper[column], values[column]));
  }

  /**
   * The heaviest column that is not whole. If there is none, it offers the point to the search, and returns `whole`, or
   * `rejected` where the point holds only within the simplex method's tolerances.
   */
  nextFractional(): number | 'whole' | 'rejected' {
    const { kernel, milp, matrix, values } = this.simplex;
    let heaviest = -1;
    const shifted: [column: number, value: number][] = [];
    for (let i = 0; i < kernel.size; i++) {
      const c = kernel.columns[i];
      const value = this.valueOf(c);
      if (!milp.columns.integer[c] || Math.abs(value - Math.round(value)) <= WHOLE_TOLERANCE) continue;
      if (this.switches[c] && canShift(milp, matrix, this.activities, c, 1 - value)) shifted.push([c, 1]);
      else if (this.switches[c] && canShift(milp, matrix, this.activities, c, -value)) shifted.push([c, 0]);
      else if (heaviest < 0 || this.heft[c] > this.heft[heaviest]) heaviest = c;
    }
    if (heaviest >= 0) return heaviest;
    const point = unscaledPoint(this.scaled, values);
    for (const [c, value] of shifted) point[c] = value;
    if (this.search.offer(point)) return 'whole';
    return shifted.length > 0 ? shifted[0][0] : 'rejected';
  }
}
