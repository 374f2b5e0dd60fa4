import type { Deal } from '../horizon/deals.js';
import type { Horizon } from '../horizon/horizon.js';
import { MilpBuilder, type ColumnInput } from '../milp/builder.js';
import type { Milp } from '../milp/milp.js';
import type { LimitOrigin, RowOrigin } from '../milp/origin.js';
import type { Structure } from '../milp/structure.js';
import { InsertionColumns } from './insertions.js';
import type { Sum, WeightedSums } from './sum.js';

export interface RowSpec {
  origin: RowOrigin;
  sum: Sum;
  lower?: number;
  upper?: number;
  /** Whether its coefficients and columns are whole, so that it must hold with no tolerance. */
  exact?: boolean;
  /** Whether it belongs to a block: a few lines that can be solved apart from the rest once the other rows have prices. */
  inBlock?: boolean;
  /** Whether to move the row inwards if the solver's tolerance lets a plan slip past it. */
  guarded?: boolean;
}

/** A row for a minimum or maximum that the planner set. */
export interface Limit extends RowSpec {
  origin: LimitOrigin;
  /** How much wider its row is than the planner's figures, to leave room for what the checker rounds. */
  rounding?: number;
  /** Whether later insertions of a line add less to it than earlier ones. */
  diminishes?: boolean;
  /** Where its sum is a goal's value: the goal's position in the horizon. */
  goal?: number;
  /** Where its sum is a part less a share of a whole, so that its bound is 0. The whole is in the units of the sum. */
  share?: { value: number; wholeAt(point: Float64Array): number };
}

/**
 * A part of some goals' values, as a function of one sum. Where the truth depends on several, it is a stand-in that
 * falls at least as far when insertions are taken out.
 */
export interface ValuePart {
  sum: Sum;
  toValue: (total: number) => number;
}

/** One goal's value in the model. */
export interface GoalModel {
  value: WeightedSums;
  /** A measure of the same that is linear in the insertions, and never below it. */
  ceiling: WeightedSums;
  /** The value is a constant plus these, each times its scale. Goals may share parts. */
  parts: [part: ValuePart, scale: number][];
}

const FIRST_MARGIN = 1e-8;
const LAST_MARGIN = 1e-4;

/** The one MILP of a horizon. Each feature adds its own columns and rows, and objectives are laid over them. */
export class Formulation {
  readonly insertions: InsertionColumns[];
  /** By row. */
  readonly limits = new Map<number, Limit>();
  /** By the goal's position in the horizon. */
  readonly goals: GoalModel[] = [];
  /** Each adds rows that the model left out, if a solution shows that it needs them, and says whether it did. */
  readonly refiners: ((point: Float64Array) => boolean)[] = [];
  /** Whether some curve is followed by tangents, which overstate it a little until more are added. */
  hasTangents = false;
  /** The row that caps the horizon's spend, or -1 under a soft budget. */
  budgetRow = -1;
  /** The column of each deal that ends in the horizon. */
  readonly credits: { deal: Deal; column: number }[] = [];
  /** What the features declared. An outline has these in place of their rows. */
  readonly structures: Structure[] = [];
  /** The columns after the insertions, in order. */
  readonly helpers: { column: number; valueAt: (point: Float64Array) => number }[] = [];
  /** Each starts to follow a curve that no true rows can follow closely. They wait for `guess`. */
  readonly guessers: (() => void)[] = [];

  private readonly builder = new MilpBuilder();
  private readonly guesses: number[] = [];
  private readonly guarded: { row: number; size: number }[] = [];
  private margin = 0;
  private built?: Milp;

  constructor(
    readonly horizon: Horizon,
    readonly outline = false,
    /** Whether it must stand by itself, with curves followed closely from the start. */
    readonly whole = false,
  ) {
    this.insertions = horizon.periods.map((period) => new InsertionColumns(this.builder, period, horizon.countsMoves));
  }

  /** How many columns hold insertions. They come first. */
  get decisions(): number {
    return this.insertions.at(-1)!.first.at(-1)!;
  }

  /** Whether some curve is not concave, so that tangents cannot prove a plan. */
  get isSShaped(): boolean {
    return this.structures.some((one) =>
      one.kind === 'stock' ? one.slope > 1 : one.kind === 'pooled' && !one.concave,
    );
  }

  get hasGuesses(): boolean {
    return this.guessers.length + this.guesses.length > 0;
  }

  /** The columns of a period, by its index in the scenario. A past period has none. */
  columnsIn(period: number): InsertionColumns | undefined {
    return this.insertions[period - this.horizon.past.length];
  }

  /** Adds a column whose value follows from the insertions and from the columns added before it. */
  addHelper(column: ColumnInput, valueAt: (point: Float64Array) => number): number {
    this.built = undefined;
    this.helpers.push({ column: this.builder.addColumn(column), valueAt });
    return this.helpers.at(-1)!.column;
  }

  /** States a structure. `writeRows` adds the columns and rows that say the same in a MILP, unless this is an outline. */
  declare(structure: Structure, writeRows: () => void): void {
    this.structures.push(structure);
    if (!this.outline) writeRows();
  }

  addRow({ origin, sum, lower = -Infinity, upper = Infinity, exact, inBlock, guarded }: RowSpec): number {
    this.built = undefined;
    const { columns, values, constant } = sum;
    const range = { lower: lower - constant, upper: upper - constant };
    const row = this.builder.addRow({ origin, columns, values, ...range, exact, inBlock });
    if (guarded && lower < upper) this.guarded.push({ row, size: Math.abs(lower > -Infinity ? lower : upper) });
    return row;
  }

  addLimit(limit: Limit): number {
    const { exact, lower = 0, upper = Infinity } = limit;
    // The checker adds up in doubles, which do not count the largest amounts to the tick.
    const huge = Math.max(lower, upper < Infinity ? upper : 0) > Number.MAX_SAFE_INTEGER;
    const row = this.addRow({ ...limit, guarded: !exact || huge });
    this.limits.set(row, limit);
    return row;
  }

  /** Adds a row that is near the truth, but may rule out a good plan. */
  addGuess(row: RowSpec): void {
    this.guesses.push(this.addRow(row));
  }

  /** From now on the model is closer to its curves, but only `withoutGuesses` has a true bound. */
  guess(): void {
    for (const guesser of this.guessers.splice(0)) guesser();
  }

  withoutGuesses(milp: Milp): Milp {
    const upper = milp.rows.upper.slice();
    for (const row of this.guesses) upper[row] = Infinity;
    return { ...milp, rows: { ...milp.rows, upper } };
  }

  refine(point: Float64Array): boolean {
    return this.refiners.map((refiner) => refiner(point)).includes(true);
  }

  /** Whether some rows have been moved inwards, so that the model no longer holds every plan. */
  get tightened(): boolean {
    return this.margin > 0;
  }

  /** Moves the guarded rows further inwards, unless they have gone as far as they should. */
  tighten(): boolean {
    if (this.margin >= LAST_MARGIN || this.guarded.length === 0) return false;
    this.margin = this.margin * 30 || FIRST_MARGIN;
    return true;
  }

  loosen(): void {
    this.margin = 0;
  }

  milp(objective: WeightedSums): Milp {
    const { columns, rows, ...rest } = (this.built ??= this.builder.build());
    const cost = new Float64Array(columns.cost.length);
    let offset = 0;
    for (const [{ columns, values, constant }, scale] of objective) {
      for (let term = 0; term < columns.length; term++) cost[columns[term]] += scale * values[term];
      offset += scale * constant;
    }
    const [lower, upper] = [rows.lower.slice(), rows.upper.slice()];
    for (const { row, size } of this.margin > 0 ? this.guarded : []) {
      const inset = Math.min(this.margin * size, (upper[row] - lower[row]) / 4);
      lower[row] += rows.exact[row] ? Math.floor(inset) : inset;
      upper[row] -= rows.exact[row] ? Math.floor(inset) : inset;
    }
    return { ...rest, offset, columns: { ...columns, cost }, rows: { ...rows, lower, upper } };
  }

  /** A point with these insertions, whose helper columns are 0. */
  decisionsOf(insertions: Float64Array[]): Float64Array {
    const point = new Float64Array(this.decisions + this.helpers.length);
    this.insertions.forEach((columns, offset) => {
      for (let line = 0; line < columns.lines; line++) columns.spread(line, insertions[offset][line], point);
    });
    return point;
  }

  /** Every column's value in the plan with these insertions. */
  pointOf(insertions: Float64Array[]): Float64Array {
    const point = this.decisionsOf(insertions);
    for (const { column, valueAt } of this.helpers) point[column] = valueAt(point);
    return point;
  }
}
