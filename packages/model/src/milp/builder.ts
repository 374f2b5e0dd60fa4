import { withRoom } from './arrays.js';
import type { Milp } from './milp.js';
import type { RowOrigin } from './origin.js';

export interface ColumnInput {
  cost?: number;
  /** 0 by default. */
  lower?: number;
  /** No limit by default. */
  upper?: number;
  integer?: boolean;
  isSwitch?: boolean;
  describe?: () => string;
}

export interface ColumnsInput {
  cost: ArrayLike<number>;
  lower: ArrayLike<number>;
  upper: ArrayLike<number>;
  integer: boolean;
  /** Takes the position within these columns. */
  describe: (index: number) => string;
}

export interface RowInput {
  /** A column may come more than once: its values are added up. */
  columns: ArrayLike<number>;
  values: ArrayLike<number>;
  /** No limit by default, on either side. */
  lower?: number;
  upper?: number;
  exact?: boolean;
  inBlock?: boolean;
  origin: RowOrigin;
}

/** Collects columns and rows. Each `build` is a snapshot that later changes leave alone. */
export class MilpBuilder {
  offset = 0;

  private columnCount = 0;
  private cost = new Float64Array(0);
  private lower = new Float64Array(0);
  private upper = new Float64Array(0);
  private integer = new Uint8Array(0);
  private isSwitch = new Uint8Array(0);
  /** Where each column last had an entry, plus one. It finds repeats within a row. */
  private lastEntry = new Int32Array(0);
  private readonly batches: { first: number; describe: (index: number) => string }[] = [];

  private entryColumn = new Int32Array(0);
  private entryValue = new Float64Array(0);
  private readonly rowStart = [0];
  private readonly rowLower: number[] = [];
  private readonly rowUpper: number[] = [];
  private readonly rowExact: number[] = [];
  private readonly rowInBlock: number[] = [];
  private readonly origins: RowOrigin[] = [];

  addColumn({ cost = 0, lower = 0, upper = Infinity, integer, isSwitch, describe }: ColumnInput = {}): number {
    const column = this.reserve(1, describe ?? (() => 'auxiliary quantity'));
    this.cost[column] = cost;
    this.integer[column] = integer ? 1 : 0;
    this.isSwitch[column] = isSwitch ? 1 : 0;
    this.setBounds(column, lower, upper);
    return column;
  }

  /** Returns the index of the first. */
  addColumns({ cost, lower, upper, integer, describe }: ColumnsInput): number {
    const first = this.reserve(cost.length, describe);
    this.cost.set(cost, first);
    this.lower.set(lower, first);
    this.upper.set(upper, first);
    this.integer.fill(integer ? 1 : 0, first, this.columnCount);
    return first;
  }

  addRow({ columns, values, lower = -Infinity, upper = Infinity, exact, inBlock, origin }: RowInput): number {
    const first = this.rowStart[this.rowStart.length - 1];
    const entryColumn = (this.entryColumn = withRoom(this.entryColumn, first + columns.length));
    const entryValue = (this.entryValue = withRoom(this.entryValue, first + columns.length));
    const { lastEntry } = this;
    let end = first;
    for (let i = 0; i < columns.length; i++) {
      if (values[i] === 0) continue;
      const column = columns[i];
      if (lastEntry[column] > first) {
        entryValue[lastEntry[column] - 1] += values[i];
      } else {
        entryColumn[end] = column;
        entryValue[end] = values[i];
        lastEntry[column] = ++end;
      }
    }
    this.rowStart.push(end);
    this.rowLower.push(lower);
    this.rowUpper.push(upper);
    this.rowExact.push(exact ? 1 : 0);
    this.rowInBlock.push(inBlock ? 1 : 0);
    return this.origins.push(origin) - 1;
  }

  addCost(column: number, cost: number): void {
    this.cost[column] += cost;
  }

  setBounds(column: number, lower: number, upper: number): void {
    this.lower[column] = lower;
    this.upper[column] = upper;
  }

  build(): Milp {
    const { columnCount, batches, origins } = this;
    const entries = this.rowStart[this.rowStart.length - 1];
    return {
      offset: this.offset,
      columns: {
        cost: this.cost.slice(0, columnCount),
        lower: this.lower.slice(0, columnCount),
        upper: this.upper.slice(0, columnCount),
        integer: this.integer.slice(0, columnCount),
        isSwitch: this.isSwitch.slice(0, columnCount),
      },
      rows: {
        start: Int32Array.from(this.rowStart),
        column: this.entryColumn.slice(0, entries),
        value: this.entryValue.slice(0, entries),
        lower: Float64Array.from(this.rowLower),
        upper: Float64Array.from(this.rowUpper),
        exact: Uint8Array.from(this.rowExact),
        inBlock: Uint8Array.from(this.rowInBlock),
      },
      describeColumn(column) {
        let low = 0;
        for (let high = batches.length; high - low > 1;) {
          const middle = (low + high) >> 1;
          if (batches[middle].first <= column) low = middle;
          else high = middle;
        }
        return batches[low].describe(column - batches[low].first);
      },
      originOf: (row) => origins[row],
    };
  }

  private reserve(count: number, describe: (index: number) => string): number {
    const first = this.columnCount;
    this.columnCount += count;
    this.cost = withRoom(this.cost, this.columnCount);
    this.lower = withRoom(this.lower, this.columnCount);
    this.upper = withRoom(this.upper, this.columnCount);
    this.integer = withRoom(this.integer, this.columnCount);
    this.isSwitch = withRoom(this.isSwitch, this.columnCount);
    this.lastEntry = withRoom(this.lastEntry, this.columnCount);
    this.batches.push({ first, describe });
    return first;
  }
}
