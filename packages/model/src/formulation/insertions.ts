import type { MilpBuilder } from '../milp/builder.js';
import { fewestAllowed, mostAllowed } from '../features/bounds/read.js';
import { describeCell } from '../horizon/naming.js';
import type { Period, Step } from '../horizon/period.js';
import type { Sum } from './sum.js';

const ONE_STEP: Step[] = [{ after: 0, upTo: Infinity, factor: 1 }];

/**
 * One period's decisions. A cell has a column for each response step that its bounds let it reach, and its insertions
 * are their sum, so diminishing returns leave a knapsack a knapsack.
 */
export class InsertionColumns {
  /** A cell's columns run from its entry to the next one. */
  readonly first: Int32Array;

  constructor(
    builder: MilpBuilder,
    readonly period: Period,
  ) {
    const { bounds } = period;
    const cells = bounds.min.length;
    const first = (this.first = new Int32Array(cells + 1));
    for (let cell = 0; cell < cells; cell++) {
      const steps = this.stepsOf(cell);
      let count = 1;
      while (count < steps.length && steps[count].after < bounds.max[cell]) count++;
      first[cell + 1] = first[cell] + count;
    }
    const lower = new Float64Array(first[cells]);
    const upper = new Float64Array(first[cells]);
    for (let cell = 0; cell < cells; cell++) {
      this.spread(cell, fewestAllowed(bounds, cell), lower);
      this.spread(cell, mostAllowed(bounds, cell), upper);
    }
    const describe = (index: number) => this.describe(first[0] + index);
    const start = builder.addColumns({ cost: new Float64Array(lower.length), lower, upper, integer: true, describe });
    if (start > 0) for (let cell = 0; cell <= cells; cell++) first[cell] += start;
  }

  get cells(): number {
    return this.first.length - 1;
  }

  stepsOf(cell: number): Step[] {
    return this.period.response[cell] ?? ONE_STEP;
  }

  /** Writes a cell's insertions into its columns, filling the steps in order. */
  spread(cell: number, insertions: number, point: Float64Array): void {
    const steps = this.stepsOf(cell);
    for (let column = this.first[cell], step = 0; column < this.first[cell + 1]; column++, step++) {
      point[column] = Math.max(0, Math.min(insertions, steps[step].upTo) - steps[step].after);
    }
  }

  read(point: Float64Array): Float64Array {
    const insertions = new Float64Array(this.cells);
    for (let cell = 0; cell < insertions.length; cell++) {
      for (let column = this.first[cell]; column < this.first[cell + 1]; column++) insertions[cell] += point[column];
    }
    return insertions;
  }

  /** Adds `each` for every insertion in the cell. */
  addEach(sum: Sum, cell: number, each: number): Sum {
    for (let column = this.first[cell]; column < this.first[cell + 1]; column++) sum.add(column, each);
    return sum;
  }

  /** Adds `each` for every insertion in the cell, times its step's factor. */
  addDiminishing(sum: Sum, cell: number, each: number): void {
    const steps = this.stepsOf(cell);
    for (let column = this.first[cell], step = 0; column < this.first[cell + 1]; column++, step++) {
      sum.add(column, each * steps[step].factor);
    }
  }

  cellOf(column: number): number {
    let low = 0;
    for (let high = this.cells; high - low > 1;) {
      const middle = (low + high) >> 1;
      if (this.first[middle] <= column) low = middle;
      else high = middle;
    }
    return low;
  }

  private describe(column: number): string {
    const cell = this.cellOf(column);
    const line = `insertions of ${describeCell(this.period, cell)}`;
    if (this.first[cell + 1] - this.first[cell] === 1) return line;
    const { after, upTo } = this.stepsOf(cell)[column - this.first[cell]];
    return `${line}, from number ${after + 1}${upTo < Infinity ? ` to ${upTo}` : ' on'}`;
  }
}
