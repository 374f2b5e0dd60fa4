import {
  checkCell,
  didYouMean,
  type Cell,
  type ColumnDefinition,
  type Problem,
  type Row,
  type Table,
  type TableDefinition,
  type TableName,
  type Where,
} from './index.js';
import { EVERY, type Group } from './members.js';

const NUMERIC = new Set(['integer', 'number', 'money', 'fraction']);

/** A column of anything but numbers: its distinct values, and each row's index into them, or -1 for a blank. */
interface Coded {
  values: Cell[];
  codes: Int32Array;
}

export type ReportProblem = (problem: Problem) => void;

/** One table with every cell checked, held by column. */
export class Sheet {
  readonly name: TableName;
  readonly columns: ColumnDefinition[];
  readonly size: number;
  /** 1 for a row that is empty or has a bad key, and so matches nothing. */
  readonly skipped: Uint8Array;
  /** 1 for a row that has matched something. */
  readonly used: Uint8Array;
  /** The groups that its keys name, by id. */
  readonly groups = new Map<number, Group>();
  private readonly rowNumbers?: number[];
  /** The rows that have a cell in error. */
  private readonly faulty = new Set<number>();
  private readonly present = new Set<string>();
  private hasUnknownColumn = false;
  private readonly numeric = new Map<string, Float64Array>();
  private readonly coded = new Map<string, Coded>();
  private readonly bound = new Map<string, Int32Array>();

  constructor(
    readonly definition: TableDefinition,
    table: Table | undefined,
    private readonly report: ReportProblem,
  ) {
    const rows = table?.rows ?? [];
    this.name = definition.name;
    this.columns = [...definition.keys, ...definition.values];
    this.size = rows.length;
    this.rowNumbers = table?.rowNumbers;
    this.skipped = new Uint8Array(this.size);
    this.used = new Uint8Array(this.size);
    if (this.size === 0) return;
    this.survey(rows);
    for (const column of this.columns) {
      if (!this.present.has(column.name)) continue;
      if (NUMERIC.has(column.type)) this.readNumbers(column, rows);
      else this.readCoded(column, rows);
    }
    for (const key of definition.keys) if (key.required) this.require(key.name);
  }

  rowNumber(row: number): number {
    return this.rowNumbers?.[row] ?? row + 2;
  }

  /** Where a cell is, as problems and warnings give it. A row of -1 is nowhere. */
  where(row: number, column?: string): Where {
    return row < 0 ? {} : { table: this.name, row: this.rowNumber(row), ...(column && { column }) };
  }

  /** Reports a blank that should not be, unless a misspelt header or a bad cell, already reported, is the likely cause. */
  missing(row: number, column: string, message: string): void {
    const misspelt = this.hasUnknownColumn && !this.present.has(column);
    if (!misspelt && !this.faulty.has(row)) this.problem(row, column, message);
  }

  problem(row: number, column: string, message: string): void {
    this.report({ ...this.where(row, column), message });
  }

  /** The rows that are not skipped. */
  rows(): number[] {
    const rows: number[] = [];
    for (let row = 0; row < this.size; row++) if (!this.skipped[row]) rows.push(row);
    return rows;
  }

  /** NaN stands for a blank. */
  numbers(column: string): Float64Array {
    let numbers = this.numeric.get(column);
    if (!numbers) this.numeric.set(column, (numbers = new Float64Array(this.size).fill(NaN)));
    return numbers;
  }

  codes(column: string): Coded {
    let coded = this.coded.get(column);
    if (!coded) this.coded.set(column, (coded = { values: [], codes: new Int32Array(this.size).fill(-1) }));
    return coded;
  }

  cell(row: number, column: string): Cell {
    const { values, codes } = this.codes(column);
    return codes[row] < 0 ? null : values[codes[row]];
  }

  text(row: number, column: string): string {
    return String(this.cell(row, column) ?? '');
  }

  /** The distinct names in a column, in the order in which they first appear. */
  names(column: string): string[] {
    return (this.coded.get(column)?.values ?? []) as string[];
  }

  /** Turns a column's names into ids. Where `idOf` gives a message instead, the row is reported and skipped. */
  bind(column: string, idOf: (name: string) => number | Group | string): void {
    const { codes } = this.codes(column);
    const known = this.names(column).map((name) => {
      const found = idOf(name);
      if (typeof found !== 'object') return found;
      this.groups.set(found.id, found);
      return found.id;
    });
    const ids = new Int32Array(this.size).fill(EVERY);
    for (let row = 0; row < this.size && known.length > 0; row++) {
      if (codes[row] < 0) continue;
      const id = known[codes[row]];
      if (typeof id === 'number') ids[row] = id;
      else this.skip(row, column, id);
    }
    this.bound.set(column, ids);
  }

  /** Null where the column is absent or wholly blank. */
  boundIds(column: string): Int32Array | null {
    return this.names(column).length > 0 ? (this.bound.get(column) ?? null) : null;
  }

  ids(column: string): Int32Array {
    return this.bound.get(column) ?? new Int32Array(this.size).fill(EVERY);
  }

  /** The group that a row's key names, if it names one. */
  groupAt(row: number, column: string): Group | undefined {
    return this.groups.get(this.bound.get(column)?.[row] ?? EVERY);
  }

  /** The members that a row's key names: one, or those of its group. Null for a blank. */
  membersAt(row: number, column: string): ReadonlySet<number> | null {
    const id = this.bound.get(column)?.[row] ?? EVERY;
    return id === EVERY ? null : (this.groups.get(id)?.members ?? new Set([id]));
  }

  /** Reports and skips each row that leaves this column blank. */
  require(column: string): void {
    const { label, type } = this.columns.find(({ name }) => name === column)!;
    const numbers = NUMERIC.has(type) && this.numbers(column);
    for (const row of this.rows()) {
      const blank = numbers ? Number.isNaN(numbers[row]) : this.cell(row, column) === null;
      if (!blank) continue;
      this.missing(row, column, `${label} is missing.`);
      this.skipped[row] = 1;
    }
  }

  skip(row: number, column: string, message: string): void {
    this.problem(row, column, message);
    this.skipped[row] = 1;
  }

  /** Finds the columns in use, reports those that are unknown, and skips empty rows. */
  private survey(rows: Row[]): void {
    const known = this.columns.map(({ name }) => name);
    const { present } = this;
    for (let row = 0; row < rows.length; row++) {
      const cells = rows[row];
      let filled = false;
      for (const column in cells) {
        filled ||= column !== 'note' && cells[column] != null && cells[column] !== '';
        if (present.has(column)) continue;
        present.add(column);
        if (known.includes(column)) continue;
        this.hasUnknownColumn = true;
        const message = `The ${this.name} table has no column "${column}".${didYouMean(column, known)}`;
        this.report({ table: this.name, row: Math.max(1, this.rowNumber(0) - 1), column, message });
      }
      if (!filled) this.skipped[row] = 1;
    }
  }

  private reject(row: number, column: ColumnDefinition, message: string): void {
    this.faulty.add(row);
    if (this.definition.keys.includes(column)) this.skip(row, column.name, message);
    else this.problem(row, column.name, message);
  }

  private readNumbers(column: ColumnDefinition, rows: Row[]): void {
    const numbers = this.numbers(column.name);
    for (let row = 0; row < rows.length; row++) {
      const { value, error } = checkCell(column, rows[row]?.[column.name]);
      if (error !== undefined) this.reject(row, column, error);
      else if (value !== null) numbers[row] = (value as number) + 0;
    }
  }

  private readCoded(column: ColumnDefinition, rows: Row[]): void {
    const { values, codes } = this.codes(column.name);
    const seen = new Map<unknown, number | string>();
    for (let row = 0; row < rows.length; row++) {
      const input = rows[row]?.[column.name];
      let code = seen.get(input);
      if (code === undefined) {
        const { value, error } = checkCell(column, input);
        code = error ?? (value === null ? -1 : values.push(value) - 1);
        seen.set(input, code);
      }
      if (typeof code === 'number') codes[row] = code;
      else this.reject(row, column, code);
    }
  }
}
