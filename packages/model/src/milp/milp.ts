import type { RowOrigin } from './origin.js';

/** A mixed-integer linear programme that belongs to no solver: minimise `offset + cost · x`. */
export interface Milp {
  offset: number;
  columns: {
    cost: Float64Array;
    lower: Float64Array;
    /** `Infinity` where there is no limit. */
    upper: Float64Array;
    /** 1 for a whole-number column. */
    integer: Uint8Array;
    /** 1 for a whole column whose value follows from a few others', such as whether a line is bought at all. */
    isSwitch: Uint8Array;
  };
  /** Compressed sparse rows: row `r` holds the entries from `start[r]` up to `start[r + 1]`. */
  rows: {
    start: Int32Array;
    column: Int32Array;
    value: Float64Array;
    lower: Float64Array;
    upper: Float64Array;
    /** 1 where the row has whole coefficients on whole columns, and must hold with no tolerance, as money must. */
    exact: Uint8Array;
    /** 1 where the row belongs to a block. Such rows join their columns into blocks, and the other rows link blocks. */
    inBlock: Uint8Array;
  };
  /** The planner's words for a column, made on demand. */
  describeColumn(column: number): string;
  originOf(row: number): RowOrigin;
}

/** What a search that is still running has found. */
export interface SoFar {
  values?: Float64Array;
  bound: number;
}

export interface MilpOptions {
  /** `highs` hands the whole model to HiGHS. */
  solver: 'auto' | 'highs';
  /** Stop once `objective - bound <= gap * |objective - gapOrigin|`. */
  gap: number;
  /** The objective's value when nothing is attained (0). */
  gapOrigin?: number;
  /** When to stop, on the clock of `performance.now()`. */
  deadline: number;
  /** Ends the search as the deadline would. */
  signal?: AbortSignal;
  /** Called now and then during a long search, with its best point and bound, if either is better than last time. */
  onBetter?: (sofar: SoFar) => void;
  /** A point that the caller knows to be feasible, even if rounding puts it just outside a row. The result is never worse. */
  start?: Float64Array;
  /** With `solver=auto`, settle for the best point of a short search. Unlike a deadline, this can be repeated. */
  brief?: boolean;
  /** HiGHS's probing has given a false optimum where an amount is split into whole columns with costs of either sign. */
  withoutProbing?: boolean;
}

export type MilpResult = { outOfMemory?: boolean } & (
  | {
      /** `feasible`: time ran out, a brief search ended or the engines could do no more, before the gap was proven. */
      status: 'optimal' | 'feasible';
      /** Whole columns hold exact whole numbers. */
      values: Float64Array;
      objective: number;
      /** No solution is better than this. */
      bound: number;
      method: string;
    }
  | {
      /** `timeout` before the deadline means that memory ran out, or that no verdict could be confirmed. */
      status: 'infeasible' | 'unbounded' | 'timeout';
    }
);

/** The optimum with whole numbers relaxed, and how fast the objective changes with each row's and column's limit. */
export interface Relaxation {
  objective: number;
  values: Float64Array;
  rowDuals: Float64Array;
  reducedCosts: Float64Array;
}
