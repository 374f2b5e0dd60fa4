import { scale, unscaledPoint, type Scaled } from '../scale.js';
import type { Search } from '../search.js';
import { canShift, findSwitches } from '../switches.js';
import { Simplex, type SimplexStatus } from './simplex.js';

const WHOLE_TOLERANCE = 1e-9;

/** A search's relaxation under changing bounds, and the ways to get from its optimum to whole numbers. */
export class Rounding {
  readonly simplex: Simplex;
  private readonly scaled: Scaled;
  private readonly switches: Uint8Array;
  private readonly activities: Float64Array;
  /** What one unit of each column is worth. Rounding a heavy column matters most, and light ones can make up for it. */
  private readonly heft: Float64Array;
  private heaviestFirst: number[] = [];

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

  solve(): SimplexStatus {
    return this.simplex.solve((this.search.cutoff - this.search.milp.offset) / this.scaled.costUnit);
  }

  /** Call it at the first optimum. */
  weighColumns(): void {
    const { matrix, reducedCosts, columnCount, milp } = this.simplex;
    for (let c = 0; c < columnCount; c++) {
      let heft = Math.abs(milp.columns.cost[c]);
      for (let k = matrix.start[c]; k < matrix.start[c + 1]; k++) {
        heft += Math.abs(matrix.value[k]) * (Math.abs(reducedCosts[columnCount + matrix.row[k]]) + 1e-6);
      }
      this.heft[c] = this.switches[c] ? Infinity : heft;
      if (milp.columns.integer[c] && !this.switches[c]) this.heaviestFirst.push(c);
    }
    this.heaviestFirst.sort((a, b) => this.heft[b] - this.heft[a]);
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

  /**
   * From an optimum, rounds the heaviest fractional column the better way and fixes all heavier ones, again and again,
   * so that ever lighter columns take up what is left. It leaves the bounds changed.
   */
  dive(mostWork: number): void {
    const { simplex, heaviestFirst } = this;
    let fixed = 0;
    for (let column = this.nextFractional(); typeof column === 'number'; column = this.nextFractional()) {
      if (simplex.work > mostWork) return;
      const value = this.valueOf(column);
      while (
        !this.switches[column] &&
        fixed < heaviestFirst.length &&
        this.heft[heaviestFirst[fixed]] > this.heft[column]
      ) {
        const whole = Math.round(this.valueOf(heaviestFirst[fixed]));
        simplex.restrict(heaviestFirst[fixed++], whole, whole);
      }
      const tryAt = (whole: number): number => {
        simplex.restrict(column, whole, whole);
        return this.solve() === 'optimal' ? simplex.objective : Infinity;
      };
      const up = tryAt(Math.ceil(value));
      const down = tryAt(Math.floor(value));
      if (up < down ? tryAt(Math.ceil(value)) === Infinity : down === Infinity) return;
    }
  }
}
