import type { MilpBuilder } from '../milp/builder.js';
import { describeLine } from '../horizon/naming.js';
import { fewestAllowed, mostAllowed, type Booking, type Period, type Step } from '../horizon/period.js';
import type { Sum } from './sum.js';

const ONE_STEP: Step[] = [{ after: 0, upTo: Infinity, factor: 1 }];

const priceOf = ({ price }: Booking): number => price;

/** The same steps, with one ending after this many insertions. */
function cutAt(steps: Step[], cut: number): Step[] {
  return steps.flatMap((step) =>
    step.after < cut && cut < step.upTo
      ? [
          { ...step, upTo: cut },
          { ...step, after: cut },
        ]
      : [step],
  );
}

/** Each line's response steps, cut where its booking ends and, if moves count, at its baseline. */
function stepsIn({ steps, bookings, baseline, cost }: Period, countsMoves: boolean): (Step[] | undefined)[] {
  if (bookings.size === 0 && !countsMoves) return steps;
  const cut = steps.slice();
  for (const [line, { insertions, price, fee }] of bookings) {
    if (fee > 0 || price !== cost[line]) cut[line] = cutAt(cut[line] ?? ONE_STEP, insertions);
  }
  baseline?.forEach((from, line) => {
    if (countsMoves && from > 0) cut[line] = cutAt(cut[line] ?? ONE_STEP, from);
  });
  return cut;
}

/**
 * One period's decisions. A line has a column for each step that its bounds let it reach, and its insertions are their
 * sum. Within a step every insertion has the same cost and effect, so a knapsack stays a knapsack.
 */
export class InsertionColumns {
  /** A line's columns run from its entry to the next one. */
  readonly first: Int32Array;
  private readonly steps: (Step[] | undefined)[];

  constructor(
    builder: MilpBuilder,
    readonly period: Period,
    countsMoves = false,
  ) {
    this.steps = stepsIn(period, countsMoves);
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
    return this.steps[line] ?? ONE_STEP;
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

  /** What one insertion in a column costs. For a booked one, that is `ofBooked`. */
  costOf(line: number, column: number, ofBooked = priceOf): number {
    const { bookings, cost } = this.period;
    const booking = bookings.size > 0 ? bookings.get(line) : undefined;
    const isBooked = booking && this.stepsOf(line)[column - this.first[line]].after < booking.insertions;
    return isBooked ? ofBooked(booking) : cost[line];
  }

  /** Adds `each` for every tick that the line costs. */
  addCost(sum: Sum, line: number, each = 1, ofBooked = priceOf): void {
    for (let column = this.first[line]; column < this.first[line + 1]; column++) {
      sum.add(column, each * this.costOf(line, column, ofBooked));
    }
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
