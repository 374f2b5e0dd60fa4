import type { ColumnMatrix } from '../../milp/matrix.js';

/**
 * The inverse of the square part of a basis: the rows that are tight, by the columns that are basic. A media plan may
 * have many rows, but few of them are tight at once, so a dense inverse is the fastest form.
 */
export class Kernel {
  size = 0;
  /** The tight rows and basic columns, by position. */
  readonly rows: Int32Array;
  readonly columns: Int32Array;
  /** -1 for a row that is not tight, or a column that is not basic. */
  readonly rowPosition: Int32Array;
  readonly columnPosition: Int32Array;
  /** Entry `i * stride + j` says how far basic column `i` moves with the value of tight row `j`. */
  inverse = new Float64Array(0);
  stride = 0;

  constructor(rowCount: number, columnCount: number) {
    this.rows = new Int32Array(rowCount + 1);
    this.columns = new Int32Array(rowCount + 1);
    this.rowPosition = new Int32Array(rowCount).fill(-1);
    this.columnPosition = new Int32Array(columnCount).fill(-1);
  }

  clear(): void {
    this.size = 0;
    this.rowPosition.fill(-1);
    this.columnPosition.fill(-1);
  }

  /** Puts into `out` how far each basic column moves per unit of `column`, negated, with the tight rows held. */
  solveColumn(matrix: ColumnMatrix, column: number, out: Float64Array): void {
    const { inverse, stride, size } = this;
    for (let i = 0; i < size; i++) out[i] = 0;
    for (let k = matrix.start[column]; k < matrix.start[column + 1]; k++) {
      const j = this.rowPosition[matrix.row[k]];
      if (j >= 0) for (let i = 0; i < size; i++) out[i] += inverse[i * stride + j] * matrix.value[k];
    }
  }

  /** `solved` is the entering column's `solveColumn`. */
  replaceColumn(position: number, column: number, solved: Float64Array): void {
    const { inverse, stride, size } = this;
    const pivotRow = position * stride;
    for (let j = 0; j < size; j++) inverse[pivotRow + j] /= solved[position];
    for (let i = 0; i < size; i++) {
      const factor = solved[i];
      if (i === position || factor === 0) continue;
      for (let j = 0, at = i * stride; j < size; j++) inverse[at + j] -= factor * inverse[pivotRow + j];
    }
    if (this.columns[position] >= 0) this.columnPosition[this.columns[position]] = -1;
    this.columns[position] = column;
    if (column >= 0) this.columnPosition[column] = position;
  }

  /**
   * Adds a row with its own slack as a basic column, which the caller must then replace. `weights` says how the row's
   * value moves with each tight row's.
   */
  addRow(row: number, weights: Float64Array): void {
    const size = this.size++;
    if (size === this.stride) {
      const [old, wider] = [this.inverse, 2 * size + 8];
      this.inverse = new Float64Array(wider * wider);
      for (let i = 0; i < size; i++) this.inverse.set(old.subarray(i * size, (i + 1) * size), i * wider);
      this.stride = wider;
    }
    const { inverse, stride } = this;
    for (let i = 0; i < size; i++) {
      inverse[size * stride + i] = weights[i];
      inverse[i * stride + size] = 0;
    }
    inverse[size * stride + size] = -1;
    this.rows[size] = row;
    this.rowPosition[row] = size;
    this.columns[size] = -1;
  }

  /** Lets a tight row go slack in place of the basic column at `position`. Both leave the kernel. */
  releaseRow(row: number, position: number, scratch: Float64Array): void {
    const { inverse, stride } = this;
    const j = this.rowPosition[row];
    for (let i = 0; i < this.size; i++) scratch[i] = -inverse[i * stride + j];
    this.replaceColumn(position, -1, scratch);
    const last = --this.size;
    inverse.copyWithin(position * stride, last * stride, last * stride + last + 1);
    for (let i = 0; i < last; i++) inverse[i * stride + j] = inverse[i * stride + last];
    this.columns[position] = this.columns[last];
    if (position < last) this.columnPosition[this.columns[position]] = position;
    this.rows[j] = this.rows[last];
    this.rowPosition[this.rows[j]] = j;
    this.rowPosition[row] = -1;
  }

  /** Inverts afresh, to shed rounding errors. Returns false if the basis has become singular. */
  rebuild(matrix: ColumnMatrix, scratch: Float64Array): boolean {
    const { inverse, stride, size } = this;
    const basic = this.columns.slice(0, size);
    this.columns.fill(-1, 0, size);
    inverse.fill(0, 0, size * stride);
    for (let i = 0; i < size; i++) inverse[i * stride + i] = -1;
    for (const column of basic) {
      this.solveColumn(matrix, column, scratch);
      let position = -1;
      let largest = 1e-14;
      for (let i = 0; i < size; i++) {
        if (this.columns[i] >= 0 || Math.abs(scratch[i]) <= largest) continue;
        position = i;
        largest = Math.abs(scratch[i]);
      }
      if (position < 0) return false;
      this.replaceColumn(position, column, scratch);
    }
    return true;
  }
}
