import type { MilpBuilder } from '../milp/builder.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, mostAllowed, type Period, type Step } from '../horizon/period.js';
import type { Sum } from './sum.js';

const ONE_STEP: Step[] = [{ after: 0, upTo: Infinity, factor: 1 }];

/**
 * One period's decisions. A line has a column for each response step that its bounds let it reach, and its insertions
 * are their sum, so diminishing returns leave a knapsack a knapsack.
 */
export class InsertionColumns {
  /** A line's columns run from its entry to the next one. */
  readonly first: Int32Array;

  constructor(
    builder: MilpBuilder,
    readonly period: Period,
  ) {
    const { bounds } = period;
    const lines = bounds.min.length;
    const first = (this.first = new Int32Array(lines + 1));
    for (let line = 0; line < lines; line++) {
      const steps = this.stepsOf(line);
      let count = 1;
      while (count < steps.length && steps[count].after < bounds.max[line]) count++;
      first[line + 1] = first[line] + count;
    }
    const lower = new Float64Array(first[lines]);
    const upper = new Float64Array(first[lines]);
    for (let line = 0; line < lines; line++) {
      this.spread(line, fewestAllowed(bounds, line), lower);
      this.spread(line, mostAllowed(bounds, line), upper);
    }
    const describe = (index: number) => this.describe(first[0] + index);
    const start = builder.addColumns({ cost: new Float64Array(lower.length), lower, upper, integer: true, describe });
    if (start > 0) for (let line = 0; line <= lines; line++) first[line] += start;
  }

  get lines(): number {
    return this.first.length - 1;
  }

  stepsOf(line: number): Step[] {
    return this.period.steps[line] ?? ONE_STEP;
  }

  /** Writes a line's insertions into its columns, filling the steps in order. */
  spread(line: number, insertions: number, point: Float64Array): void {
    const steps = this.stepsOf(line);
    for (let column = this.first[line], step = 0; column < this.first[line + 1]; column++, step++) {
      point[column] = Math.max(0, Math.min(insertions, steps[step].upTo) - steps[step].after);
    }
  }

  read(point: Float64Array): Float64Array {
    const insertions = new Float64Array(this.lines);
    for (let line = 0; line < insertions.length; line++) {
      for (let column = this.first[line]; column < this.first[line + 1]; column++) insertions[line] += point[column];
    }
    return insertions;
  }

  /** Adds `each` for every insertion on the line. */
  addEach(sum: Sum, line: number, each: number): Sum {
    for (let column = this.first[line]; column < this.first[line + 1]; column++) sum.add(column, each);
    return sum;
  }

  /** Adds `each` for every insertion on the line, times its step's factor. */
  addDiminishing(sum: Sum, line: number, each: number): void {
    const steps = this.stepsOf(line);
    for (let column = this.first[line], step = 0; column < this.first[line + 1]; column++, step++) {
      sum.add(column, each * steps[step].factor);
    }
  }

  lineOf(column: number): number {
    let low = 0;
    for (let high = this.lines; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.first[middle] <= column) low = middle;
      else high = middle;
    }
    return low;
  }

  private describe(column: number): string {
    const line = this.lineOf(column);
    const words = `insertions of ${describeLine(this.period, line)}`;
    if (this.first[line + 1] - this.first[line] === 1) return words;
    const { after, upTo } = this.stepsOf(line)[column - this.first[line]];
    return `${words}, from number ${after + 1}${upTo < Infinity ? ` to ${upTo}` : ' on'}`;
  }
}
