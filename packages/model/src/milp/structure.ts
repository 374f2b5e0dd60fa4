/** `constant + Σ values × columns`. */
export interface Linear {
  readonly columns: readonly number[] | Int32Array;
  readonly values: readonly number[] | Float64Array;
  readonly constant: number;
}

/**
 * Inputs that build a stock, whose effect saturates:
 *
 *     stock(t) = base(t) + Σ over l = 0..maxLag of decay^l × input(t − l)
 *     output   = Σ over t of weights(t) × stock(t)^slope / (stock(t)^slope + 1)
 *
 * Steps are the horizon's periods, and a stock of 1 gives half the effect. No coefficient or weight is negative.
 */
export interface StockCurve {
  kind: 'stock';
  /** One for each step, with no constant. */
  inputs: Linear[];
  /** What is left at each step of the stock from before the first. */
  base: Float64Array;
  decay: number;
  /** `Infinity` for no limit. */
  maxLag: number;
  slope: number;
  outputs: { column: number; weights: Float64Array }[];
}

/** A column whose value is a smooth function of a few totals, and never falls when more is bought. */
export interface PooledCurve {
  kind: 'pooled';
  column: number;
  totals: Linear[];
  /** Whether it is concave in its totals, so that every tangent is a bound. */
  concave: boolean;
  /** The value at these totals, which may come from fractions of insertions. It fills in `gradient` if that is given. */
  at(totals: Float64Array, gradient?: Float64Array): number;
}

/** Consecutive steps, each of which is on if any of its columns is above 0, with limits on runs and gaps. */
export interface Runs {
  kind: 'runs';
  /** The position of the first step among the horizon's periods. */
  first: number;
  /** `measure` has no constant and no negative coefficient, and uses none but the step's own `columns`. */
  steps: { columns: readonly number[]; measure: Linear }[];
  /** The measure of a step that is on. Each maximum is `Infinity` for no limit, and each minimum 0. */
  minOn: number;
  maxOn: number;
  /** These hold for every run, also one at either end. */
  minRun: number;
  maxRun: number;
  /** Holds between two runs. */
  minGap: number;
  /** Holds for every stretch of off steps, also one at either end. */
  maxGap: number;
  /** The stretch that leads up to the first step. With nothing before, it is off for 0 steps and follows no run. */
  before: { on: boolean; length: number; followsRun: boolean };
}

/** The columns add up to `least` or more, or else to 0. */
export interface Lot {
  kind: 'lot';
  columns: readonly number[];
  least: number;
}

/** A column whose value is a straight line in one total, with another line from each threshold on. It never falls. */
export interface Tiers {
  kind: 'tiers';
  column: number;
  /** Always a whole number, and never above `most`. */
  total: Linear;
  most: number;
  /** From the lowest. The total is never below the first `from`. */
  pieces: { from: number; slope: number; intercept: number }[];
}

export function pieceAt(pieces: Tiers['pieces'], total: number): Tiers['pieces'][number] {
  return pieces.findLast(({ from }) => from <= total) ?? pieces[0];
}

/** These consecutive columns are parts of one amount: each may be above 0 only once the one before is at its upper bound. */
export interface Sequence {
  kind: 'sequence';
  first: number;
  end: number;
}

/** A part of a model that takes many rows to write as a MILP, and that the decomposition solves as it stands. */
export type Structure = StockCurve | PooledCurve | Runs | Lot | Tiers | Sequence;
