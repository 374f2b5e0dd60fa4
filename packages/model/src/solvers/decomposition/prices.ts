import type { Block } from './blocks.js';
import type { Problem } from './problem.js';

/** A pool with more totals than this has their bends measured together. */
const FEW_TOTALS = 16;
const HELPER_STEPS = 30;

/**
 * The prices of the rows that join the blocks, by the method of multipliers. A row's price is its `centre` plus its
 * `penalty` times what it passes its range by. The price of a pool's total is what one more unit of it is worth, negated.
 */
export class Prices {
  readonly activity: Float64Array;
  readonly centre: Float64Array;
  /** For a total: how fast its price rises with it. */
  readonly penalty: Float64Array;
  readonly price: Float64Array;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  /** The columns' values, as far as they were set with `setColumn`. */
  readonly values: Float64Array;
  /** How much the objective plus the rows' penalties has risen since this was last set to 0. */
  merit = 0;
  /** How many rows have a range. */
  readonly ranged: number;

  /** For each total: the first derivative of its pool, and the size of the second. */
  private readonly rise: Float64Array;
  private readonly bend: Float64Array;
  private readonly views: { totals: Float64Array; rise: Float64Array }[];

  constructor(readonly problem: Problem) {
    const { constants, rowLower, rowUpper, pools, cost } = problem;
    const byRow = () => new Float64Array(constants.length);
    [this.centre, this.penalty, this.price, this.rise, this.bend] = [byRow(), byRow(), byRow(), byRow(), byRow()];
    [this.activity, this.lower, this.upper] = [constants.slice(), rowLower.slice(), rowUpper.slice()];
    this.values = new Float64Array(cost.length);
    this.ranged = rowLower.length;
    this.penalty.fill(1, 0, this.ranged);
    this.views = pools.map(({ curve, row }) => ({
      totals: this.activity.subarray(row, row + curve.totals.length),
      rise: this.rise.subarray(row, row + curve.totals.length),
    }));
  }

  copyFrom(other: Prices): void {
    for (const name of ['activity', 'centre', 'penalty', 'price', 'values', 'rise', 'bend'] as const) {
      this[name].set(other[name]);
    }
    this.reprice();
  }

  /** Takes over the ranges of the rows that the ladders set. */
  followLadders(): void {
    const { ladders, rowLower, rowUpper } = this.problem;
    for (const row of ladders.rows) [this.lower[row], this.upper[row]] = [rowLower[row], rowUpper[row]];
  }

  /** What it would add to the objective to bring every row that has a price to its limit. */
  costOfKeepingRows(): number {
    const { price, activity, lower, upper } = this;
    let sum = 0;
    for (let row = 0; row < this.ranged; row++) {
      if (price[row] !== 0) sum += price[row] * (activity[row] - (price[row] > 0 ? upper : lower)[row]);
    }
    return sum;
  }

  /** What a ranged row's price would be at this activity. */
  priceAt(row: number, activity: number): number {
    const over = this.centre[row] + this.penalty[row] * (activity - this.upper[row]);
    if (over > 0) return over;
    const under = this.centre[row] + this.penalty[row] * (activity - this.lower[row]);
    return under < 0 ? under : 0;
  }

  add(row: number, amount: number): void {
    const activity = (this.activity[row] += amount);
    if (row >= this.ranged) return;
    const before = this.price[row];
    const after = (this.price[row] = this.priceAt(row, activity));
    this.merit += ((after - before) * (after + before)) / (2 * this.penalty[row]);
  }

  setColumn(column: number, to: number): void {
    const change = to - this.values[column];
    if (change === 0) return;
    const { start, row, value, cost } = this.problem;
    this.values[column] = to;
    this.merit += cost[column] * change;
    for (let entry = start[column]; entry < start[column + 1]; entry++) this.add(row[entry], value[entry] * change);
  }

  /** A column's cost with its rows priced in. */
  reducedCost(column: number): number {
    const { start, row, value, cost } = this.problem;
    const { price } = this;
    let sum = cost[column];
    for (let entry = start[column]; entry < start[column + 1]; entry++) sum += price[row[entry]] * value[entry];
    return sum;
  }

  /** What one more unit of a curve's output is worth. */
  worthOf(output: number): number {
    return Math.max(0, -this.reducedCost(output));
  }

  /** Writes what the effect of one of a block's curves is worth at each step. */
  weigh({ curve }: Block['curves'][number], into: Float64Array): void {
    into.fill(0);
    for (const { column, weights } of curve.outputs) {
      const worth = this.worthOf(column);
      for (let step = 0; step < into.length; step++) into[step] += worth * weights[step];
    }
  }

  /** Brings a pool's value, and the prices of its totals, up to date with its totals. */
  settlePool(pool: number): void {
    const { curve } = this.problem.pools[pool];
    this.setColumn(curve.column, curve.at(this.views[pool].totals, this.views[pool].rise));
    this.pricePool(pool);
  }

  pricePool(pool: number): void {
    const { curve, row } = this.problem.pools[pool];
    const worth = this.worthOf(curve.column);
    for (let total = row; total < row + curve.totals.length; total++) {
      this.price[total] = -worth * this.rise[total];
      this.penalty[total] = worth * this.bend[total];
    }
  }

  /** Moves each helper column to where it costs least, and says whether any moved. */
  settleHelpers(): boolean {
    let moved = false;
    for (const column of this.problem.helpers) moved = this.settleHelper(column) || moved;
    return moved;
  }

  /** Adds up the activities afresh from the columns, since many small changes blur them. */
  recount(): void {
    const { start, row, value, constants, pools } = this.problem;
    const { activity, values } = this;
    activity.set(constants);
    for (let column = 0; column < values.length; column++) {
      if (values[column] === 0) continue;
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        activity[row[entry]] += value[entry] * values[column];
      }
    }
    for (let pool = 0; pool < pools.length; pool++) this.settlePool(pool);
    this.reprice();
  }

  objective(): number {
    const { cost, offset } = this.problem;
    let sum = offset;
    for (let column = 0; column < cost.length; column++) sum += cost[column] * this.values[column];
    return sum;
  }

  /** Measures how each pool bends at its totals, by differences. */
  measureBends(): void {
    this.problem.pools.forEach(({ curve, row }, pool) => {
      const { totals, rise } = this.views[pool];
      const [moved, risen] = [totals.slice(), rise.slice()];
      curve.at(totals, rise);
      const step = 1e-3 * (totals.reduce((sum, total) => sum + Math.abs(total), 0) / totals.length || 1);
      const together = totals.length > FEW_TOTALS;
      if (together)
        curve.at(
          totals.map((total) => total + step),
          risen,
        );
      totals.forEach((total, index) => {
        if (!together) {
          moved[index] = total + step;
          curve.at(moved, risen);
          moved[index] = total;
        }
        // An S-shaped curve is straight somewhere, and a step from there must still be short.
        const least = curve.concave ? 0 : Math.abs(rise[index]) / (Math.abs(total) + 1e3 * step) / 2;
        this.bend[row + index] = Math.max(Math.abs(risen[index] - rise[index]) / step, least);
      });
    });
  }

  /** Moves each row's centre this share of the way to its price. */
  recentre(share: number): void {
    for (let row = 0; row < this.ranged; row++) this.centre[row] += share * (this.price[row] - this.centre[row]);
    this.reprice();
  }

  /** Call it after changing centres, penalties or ranges. */
  reprice(): void {
    for (let row = 0; row < this.ranged; row++) this.price[row] = this.priceAt(row, this.activity[row]);
    this.settleHelpers();
    for (let pool = 0; pool < this.problem.pools.length; pool++) this.pricePool(pool);
  }

  /** Newton's method, which is exact between the points at which a row starts or stops binding. */
  private settleHelper(column: number): boolean {
    const { start, row, value, lower, upper } = this.problem;
    const first = this.values[column];
    let [low, high] = [-Infinity, Infinity];
    for (let round = 0; round < HELPER_STEPS; round++) {
      const from = this.values[column];
      const slope = this.reducedCost(column);
      if (slope === 0) break;
      if (slope > 0) high = from;
      else low = from;
      let binding = 0;
      let all = 0;
      for (let entry = start[column]; entry < start[column + 1]; entry++) {
        const bend = this.penalty[row[entry]] * value[entry] * value[entry];
        all += bend;
        if (this.price[row[entry]] !== 0) binding += bend;
      }
      let to = from - slope / (binding || all / 4 ** round);
      if (to < low || to > high) to = (low + high) / 2;
      to = Math.max(lower[column], Math.min(upper[column], to));
      if (Math.abs(to - from) <= 1e-14 * Math.abs(to)) break;
      this.setColumn(column, to);
    }
    return Math.abs(this.values[column] - first) > 1e-13 * Math.abs(first);
  }
}
