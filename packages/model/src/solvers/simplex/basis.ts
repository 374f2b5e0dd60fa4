import { activitiesAt, addRow, byColumn, type ColumnMatrix } from '../../milp/matrix.js';
import type { Milp } from '../../milp/milp.js';
import { Kernel } from './kernel.js';

/** Costs are nudged by up to this share, so that equally good columns have an order and the method cannot cycle. */
const NUDGE = 2e-12;
/** A reduced cost on the wrong side by less than this is a rounding error. */
const DUAL_TOLERANCE = 1e-13;
const LARGEST_DUAL_ERROR = 1e-9;
const ROUNDING_ERROR = 2e-15;

/**
 * A dual feasible basis of a scaled model. The variables are its columns followed by its rows' values. Every variable
 * outside the basis rests on the bound that its reduced cost prefers, so `objective` is always a lower bound.
 */
export class Basis {
  readonly columnCount: number;
  readonly matrix: ColumnMatrix;
  readonly kernel: Kernel;
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly values: Float64Array;
  /** For a row, this is its dual. */
  readonly reducedCosts: Float64Array;
  /** The way that a variable outside the basis can move: 1 at its lower bound, -1 at its upper. 0 if it is basic. */
  readonly direction: Int8Array;
  readonly scratch: Float64Array;
  objective = 0;

  private readonly nudged: Float64Array;

  constructor(readonly milp: Milp) {
    const { columns, rows } = milp;
    const count = (this.columnCount = columns.cost.length);
    const total = count + rows.lower.length;
    this.matrix = byColumn(milp);
    this.kernel = new Kernel(rows.lower.length, count);
    this.lower = new Float64Array(total);
    this.upper = new Float64Array(total);
    this.lower.set(columns.lower);
    this.lower.set(rows.lower, count);
    this.upper.set(columns.upper);
    this.upper.set(rows.upper, count);
    this.values = new Float64Array(total);
    this.reducedCosts = new Float64Array(total);
    this.direction = new Int8Array(total);
    this.scratch = new Float64Array(rows.lower.length + 1);
    this.nudged = new Float64Array(count);
    for (let c = 0; c < count; c++) {
      const spread = 1 + (Math.imul(c + 1, 0x9e3779b1) >>> 0) / 2 ** 32;
      let size = Math.abs(columns.cost[c]);
      for (let k = this.matrix.start[c]; k < this.matrix.start[c + 1]; k++) {
        size = Math.max(size, Math.abs(this.matrix.value[k]));
      }
      this.nudged[c] = columns.cost[c] + NUDGE * spread * size;
    }
  }

  /** Starts again with no row tight. Returns false if some column would have to rest on an infinite bound. */
  reset(): boolean {
    this.kernel.clear();
    this.direction.fill(1, 0, this.columnCount).fill(0, this.columnCount);
    return this.refresh();
  }

  /** Recomputes everything from the choice of basis. Returns false if that is no longer usable. */
  refresh(): boolean {
    const { kernel, columnCount, reducedCosts, values, direction, nudged } = this;
    if (!kernel.rebuild(this.matrix, this.scratch)) return false;
    reducedCosts.fill(0, columnCount).set(nudged);
    for (let j = 0; j < kernel.size; j++) {
      let dual = 0;
      for (let i = 0; i < kernel.size; i++) dual += nudged[kernel.columns[i]] * kernel.inverse[i * kernel.stride + j];
      const row = kernel.rows[j];
      reducedCosts[columnCount + row] = dual;
      addRow(reducedCosts, this.milp.rows, row, -dual);
    }
    for (let v = 0; v < values.length; v++) {
      if (direction[v] === 0) reducedCosts[v] = 0;
      else if (this.chooseSide(v)) values[v] = direction[v] > 0 ? this.lower[v] : this.upper[v];
      else return false;
    }
    this.objective = 0;
    for (let c = 0; c < columnCount; c++) this.objective += this.milp.columns.cost[c] * values[c];
    values.set(activitiesAt(this.milp, values), columnCount);
    return true;
  }

  /** Returns false if the basis cannot follow, and must be reset. */
  protected setBounds(variable: number, lower: number, upper: number): boolean {
    this.lower[variable] = lower;
    this.upper[variable] = upper;
    if (this.direction[variable] === 0) return true;
    if (!this.chooseSide(variable)) return false;
    this.rest(variable, this.direction[variable]);
    return true;
  }

  /** Puts a variable on the bound from which it can move in `direction`. A row gets there at the next `settle`. */
  rest(variable: number, direction: number): void {
    this.direction[variable] = direction;
    if (variable < this.columnCount) this.move(variable, direction > 0 ? this.lower[variable] : this.upper[variable]);
  }

  /** Moves the basic columns so that every tight row is on its limit. */
  settle(): void {
    const { kernel, values, scratch, columnCount } = this;
    const { size, inverse, stride } = kernel;
    for (let i = 0; i < size; i++) scratch[i] = 0;
    for (let j = 0; j < size; j++) {
      const v = columnCount + kernel.rows[j];
      const miss = (this.direction[v] > 0 ? this.lower[v] : this.upper[v]) - values[v];
      if (Math.abs(miss) <= ROUNDING_ERROR * (1 + Math.abs(values[v]))) continue;
      for (let i = 0; i < size; i++) scratch[i] += inverse[i * stride + j] * miss;
    }
    for (let i = 0; i < size; i++) this.move(kernel.columns[i], values[kernel.columns[i]] + scratch[i]);
  }

  private move(column: number, to: number): void {
    const { values, columnCount } = this;
    const { start, row, value } = this.matrix;
    const step = to - values[column];
    if (step === 0) return;
    values[column] = to;
    this.objective += this.milp.columns.cost[column] * step;
    for (let k = start[column], end = start[column + 1]; k < end; k++) values[columnCount + row[k]] += value[k] * step;
  }

  private chooseSide(variable: number): boolean {
    const { direction } = this;
    const reduced = this.reducedCosts[variable];
    if (reduced * direction[variable] < -DUAL_TOLERANCE) direction[variable] *= -1;
    if (Number.isFinite(direction[variable] > 0 ? this.lower[variable] : this.upper[variable])) return true;
    direction[variable] *= -1;
    const other = direction[variable] > 0 ? this.lower[variable] : this.upper[variable];
    return Math.abs(reduced) < LARGEST_DUAL_ERROR && Number.isFinite(other);
  }
}
