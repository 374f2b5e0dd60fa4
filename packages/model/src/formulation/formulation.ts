import { MilpBuilder, type ColumnInput } from '../milp/builder.js';
import type { Milp } from '../milp/milp.js';
import type { Where } from '../horizon/naming.js';
import type { Task } from '../horizon/horizon.js';
import type { Rule } from '../horizon/period.js';
import { InsertionColumns } from './insertions.js';
import type { Blend, Sum } from './sum.js';

export interface RowSpec {
  sum: Sum;
  lower?: number;
  upper?: number;
  exact?: boolean;
  /** Whether to move the row inwards if the solver's tolerance lets a plan slip past it. */
  guarded?: boolean;
  describe: () => string;
}

/** A row that stands for something that the planner asked for. */
export interface Limit extends RowSpec {
  kind: 'budget' | 'period spend' | 'rule' | 'target';
  /** The place in the tables of its minimum or maximum. */
  where: (side: 'min' | 'max') => Where;
  /** Writes an amount of what the row adds up. */
  format: (amount: number) => string;
  /** Null for several periods. */
  period: string | null;
  rule?: Rule;
}

/** A part of one product's own reach that depends on the insertions only through `sum`. */
export interface ReachPart {
  offset: number;
  product: number;
  sum: Sum;
  toReach: (total: number) => number;
}

export interface ReachModel {
  /** A product's total reach in one of the periods. */
  of(offset: number, product: number): Blend;
  /** A measure of the same that is linear in the insertions, and never below it. */
  ceiling(offset: number, product: number): Blend;
  parts: ReachPart[];
}

const FIRST_MARGIN = 1e-8;
const LAST_MARGIN = 1e-4;

/** The one MILP of a task. Each feature adds its own columns and rows, and objectives are laid over them. */
export class Formulation {
  readonly insertions: InsertionColumns[];
  readonly limits = new Map<number, Limit>();
  /** Each adds rows that the model left out, if a solution shows that it needs them, and says whether it did. */
  readonly refiners: ((point: Float64Array) => boolean)[] = [];
  reach!: ReachModel;

  private readonly builder = new MilpBuilder();
  private readonly helpers: { column: number; valueAt: (point: Float64Array) => number }[] = [];
  private readonly guarded: { row: number; size: number }[] = [];
  private margin = 0;
  private built?: Milp;

  constructor(readonly task: Task) {
    this.insertions = task.periods.map((period) => new InsertionColumns(this.builder, period));
  }

  /** How many columns hold insertions. They come first. */
  get decisions(): number {
    return this.insertions.at(-1)!.first.at(-1)!;
  }

  /** Adds a column whose value follows from the insertions and from the columns added before it. */
  addHelper(column: ColumnInput, valueAt: (point: Float64Array) => number): number {
    this.built = undefined;
    this.helpers.push({ column: this.builder.addColumn(column), valueAt });
    return this.helpers.at(-1)!.column;
  }

  addRow({ sum, lower = -Infinity, upper = Infinity, exact, guarded, describe }: RowSpec): number {
    this.built = undefined;
    const { columns, values, constant } = sum;
    const row = this.builder.addRow({
      columns,
      values,
      lower: lower - constant,
      upper: upper - constant,
      exact,
      describe,
    });
    if (guarded && lower < upper) this.guarded.push({ row, size: Math.abs(lower > -Infinity ? lower : upper) });
    return row;
  }

  addLimit(limit: Limit): void {
    this.limits.set(this.addRow({ ...limit, guarded: !limit.exact }), limit);
  }

  get budgetRow(): number {
    for (const [row, { kind }] of this.limits) if (kind === 'budget') return row;
    return -1;
  }

  refine(point: Float64Array): boolean {
    return this.refiners.map((refiner) => refiner(point)).includes(true);
  }

  /** Moves the guarded rows further inwards, unless they have gone as far as they should. */
  tighten(): boolean {
    if (this.margin >= LAST_MARGIN || this.guarded.length === 0) return false;
    this.margin = this.margin * 30 || FIRST_MARGIN;
    return true;
  }

  milp(objective: Blend): Milp {
    const { columns, rows, ...rest } = (this.built ??= this.builder.build());
    const cost = new Float64Array(columns.cost.length);
    let offset = 0;
    for (const [{ columns, values, constant }, scale] of objective) {
      for (let term = 0; term < columns.length; term++) cost[columns[term]] += scale * values[term];
      offset += scale * constant;
    }
    const [lower, upper] = [rows.lower.slice(), rows.upper.slice()];
    for (const { row, size } of this.margin > 0 ? this.guarded : []) {
      lower[row] += this.margin * size;
      upper[row] -= this.margin * size;
    }
    return { ...rest, offset, columns: { ...columns, cost }, rows: { ...rows, lower, upper } };
  }

  /** Every column's value in the plan with these insertions. */
  pointOf(insertions: Float64Array[]): Float64Array {
    const point = new Float64Array(this.decisions + this.helpers.length);
    this.insertions.forEach((columns, offset) => {
      for (let cell = 0; cell < columns.cells; cell++) columns.spread(cell, insertions[offset][cell], point);
    });
    for (const { column, valueAt } of this.helpers) point[column] = valueAt(point);
    return point;
  }
}
