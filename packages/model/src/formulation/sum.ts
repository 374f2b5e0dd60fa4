import type { Linear } from '../milp/structure.js';

/** A linear expression in the model's columns. A column may come more than once. */
export class Sum {
  readonly columns: number[] = [];
  readonly values: number[] = [];

  constructor(public constant = 0) {}

  add(column: number, value: number): this {
    if (value !== 0) {
      this.columns.push(column);
      this.values.push(value);
    }
    return this;
  }

  addSum({ columns, values, constant }: Linear, scale = 1): this {
    if (scale === 0) return this;
    for (let term = 0; term < columns.length; term++) this.add(columns[term], values[term] * scale);
    this.constant += constant * scale;
    return this;
  }

  at(point: Float64Array): number {
    let total = this.constant;
    for (let term = 0; term < this.columns.length; term++) total += this.values[term] * point[this.columns[term]];
    return total;
  }
}

/** Sums with their multipliers, left apart so that a large objective need not be copied term by term. */
export type WeightedSums = [sum: Sum, scale: number][];

export function combined(sums: WeightedSums): Sum {
  return sums.reduce((total, [sum, scale]) => total.addSum(sum, scale), new Sum());
}
