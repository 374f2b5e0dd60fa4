import { columnInRow, columnsOf, type ColumnDefinition, type NamedGroups, type Row } from '@reachplan/model/tables';
import { createStore } from '../../../lib/store';
import { rangeOf, type Range, type Spot } from './cursor';
import { differingColumns, fold, readable } from './entries';
import type { Notation, Reading } from './notation';
import type { Sheet } from './sheet';
import type { Catalogue, Change, Entries, Entry, Line, LineId } from './types';
import { arrange, hasCells, rearrange, WHOLE_TABLE, type View } from './view';

export interface Typing {
  /** The row as it was when typing began, which is what an edit is measured against. */
  line: Line;
  column: ColumnDefinition;
  text: string;
  /** Opened on the cell's own text, so the arrow keys move within it. */
  amending: boolean;
}

export interface GridState {
  view: View;
  rows: readonly Line[];
  /** The cell that takes typing. The selection runs from it to `corner`. */
  cursor: Spot;
  corner: Spot;
  typing: Typing | null;
}

export interface GridSettings {
  notation: Notation;
  catalogue: Catalogue;
  groups?: NamedGroups;
  canAdd: boolean;
  /** Columns whose cells the user is not sent. */
  withheld?: string[];
  /** Names from other tables to suggest, by dimension or column. */
  hints?: Catalogue;
}

/** What one grid shows of a sheet, and where the user is in it. Both follow their rows when others' edits arrive. */
export class Grid {
  readonly columns: ColumnDefinition[];
  readonly state = createStore<GridState>({
    view: WHOLE_TABLE,
    rows: [],
    cursor: { row: 0, column: 0 },
    corner: { row: 0, column: 0 },
    typing: null,
  });
  private spare: Line;
  private spellings = new Map<string, Map<string, string>>();

  /** Only rows with the `fixed` cells are shown, and new rows get them. */
  constructor(
    readonly sheet: Sheet,
    public settings: GridSettings,
    readonly fixed: Row = {},
  ) {
    this.columns = columnsOf(sheet.table).filter(({ name }) => !(name in fixed) && !settings.withheld?.includes(name));
    this.spare = this.newSpare();
    this.configure(settings);
  }

  /** Follows the sheet until the function that it returns is called. */
  attach(): () => void {
    let { lines } = this.sheet.state.get();
    this.follow();
    const stop = this.sheet.state.subscribe(() => {
      if (lines !== (lines = this.sheet.state.get().lines)) this.follow();
    });
    return () => {
      this.leave();
      stop();
    };
  }

  configure(settings: GridSettings): void {
    this.settings = settings;
    this.spellings = new Map(
      Object.entries(settings.catalogue).map(([kind, names]) => [kind, new Map(names?.map((n) => [fold(n), n]))]),
    );
    this.follow();
  }

  newSpare(): Line {
    return { id: this.sheet.newLine(), cells: this.fixed, editable: true, spare: true };
  }

  /** The sheet's lines that belong to this grid, whatever its filters. */
  get lines(): readonly Line[] {
    const { lines } = this.sheet.state.get();
    return Object.keys(this.fixed).length === 0 ? lines : lines.filter((line) => hasCells(line, this.fixed));
  }

  get range(): Range {
    const { cursor, corner } = this.state.get();
    return rangeOf(cursor, corner);
  }

  /** The last cell with data. */
  get last(): Spot {
    const { rows } = this.state.get();
    return { row: Math.max(0, rows.length - (rows.at(-1)?.spare ? 2 : 1)), column: this.columns.length - 1 };
  }

  private update(changes: Partial<GridState>): void {
    this.state.set({ ...this.state.get(), ...changes });
  }

  private follow(): void {
    const { rows, view, typing } = this.state.get();
    const shown = rearrange(rows, this.lines, view);
    // A row that someone else deletes stays for as long as the user is typing in it.
    if (typing && !typing.line.spare && !shown.some(({ id }) => id === typing.line.id)) {
      shown.splice(this.state.get().cursor.row, 0, typing.line);
    }
    this.show(shown);
  }

  private show(shown: Line[]): void {
    const { rows, cursor, corner, typing } = this.state.get();
    if (this.sheet.state.get().drafts.has(this.spare.id)) this.spare = this.newSpare();
    if (this.settings.canAdd || typing?.line.spare) shown.push(this.spare);
    const keep = (spot: Spot): Spot => {
      const id = rows[spot.row]?.id;
      if (shown[spot.row]?.id === id) return spot;
      const row = rows.length > 1 || typing ? shown.findIndex((line) => line.id === id) : -1;
      return { ...spot, row: row >= 0 ? row : Math.max(0, Math.min(spot.row, shown.length - 1)) };
    };
    this.update({ rows: shown, cursor: keep(cursor), corner: keep(corner) });
  }

  setView(changes: Partial<View>): void {
    this.commit();
    const view = { ...this.state.get().view, ...changes };
    const top = { row: 0, column: this.state.get().cursor.column };
    this.update({ view, rows: [], cursor: top, corner: top });
    const orderOf = (name: string): readonly string[] | undefined =>
      this.columns.some((column) => column.name === name && column.dimension === 'period')
        ? this.settings.catalogue.period
        : undefined;
    this.show(arrange(this.lines, view, orderOf));
  }

  private within({ row, column }: Spot): Spot {
    const clamp = (value: number, count: number): number => Math.max(0, Math.min(value, count - 1));
    return { row: clamp(row, this.state.get().rows.length), column: clamp(column, this.columns.length) };
  }

  select(cursor: Spot, corner = cursor): void {
    this.commit();
    const to = { cursor: this.within(cursor), corner: this.within(corner) };
    const leaves = this.state.get().rows[to.cursor.row]?.id !== this.sheet.state.get().filling;
    this.update(to);
    if (leaves) this.sheet.setFilling(null);
  }

  extend(corner: Spot): void {
    this.select(this.state.get().cursor, corner);
  }

  /** Puts the cursor on a cell, lifting the filters if they hide it. */
  goTo(line: LineId, columnName?: string | null): void {
    const find = (): number => this.state.get().rows.findIndex(({ id }) => id === line);
    if (find() < 0 && this.lines.some(({ id }) => id === line)) this.setView({ search: '', filters: {} });
    const column = this.columns.findIndex(({ name }) => name === columnName);
    if (find() >= 0) this.select({ row: find(), column });
  }

  /** The user has gone elsewhere, so whatever they typed is ready to save. */
  leave(): void {
    this.commit();
    this.sheet.setFilling(null);
  }

  /** A column as it is in one row. */
  columnIn(column: ColumnDefinition, cells: Entries): ColumnDefinition {
    return this.sheet.table === 'groups' ? columnInRow('groups', column, readable(cells)) : column;
  }

  /** Text as a cell's value, with a name spelt as the firm or its group spells it. */
  read(column: ColumnDefinition, text: string, cells: Entries, reading?: Reading): Entry {
    const entry = this.settings.notation.read(column, text, reading, readable(cells));
    const spellings = column.dimension && this.spellings.get(column.dimension);
    if (!spellings || typeof entry !== 'string') return entry;
    const group = this.settings.groups?.find(column.dimension, entry);
    return group?.name ?? spellings.get(fold(entry)) ?? (fold(entry) === 'every' ? null : entry);
  }

  /** The change that gives a line these cells, if they are any different. */
  changeOf(line: Line, cells: Entries): Change[] {
    const after = { ...line.cells, ...cells };
    if (differingColumns(line.cells, after).length === 0) return [];
    return [{ line: line.id, before: line.spare ? null : line.cells, after }];
  }

  /** False on a locked cell. */
  startTyping(amending: boolean): boolean {
    const { rows, cursor } = this.state.get();
    const line = rows[cursor.row];
    if (!line?.editable) return false;
    const column = this.columnIn(this.columns[cursor.column], line.cells);
    const text = amending ? this.settings.notation.write(column, line.cells[column.name]) : '';
    this.update({ corner: cursor, typing: { line, column, text, amending } });
    return true;
  }

  type(text: string): void {
    const { typing } = this.state.get();
    if (typing) this.update({ typing: { ...typing, text } });
  }

  cancel(): void {
    this.update({ typing: null });
    this.follow();
  }

  /** Given `unfinished`, the text is kept with that as its error, and is not saved. */
  commit(unfinished?: string): void {
    const { typing } = this.state.get();
    if (!typing) return;
    const { line, column, text } = typing;
    const entry = unfinished ? { text, error: unfinished } : this.read(column, text, line.cells);
    const changes = this.changeOf(line, { [column.name]: entry });
    if (changes.length === 0) return this.cancel();
    if (line.spare) this.sheet.setFilling(line.id);
    this.update({ typing: null });
    this.sheet.change(changes);
    if (line.spare) this.goTo(line.id, column.name);
  }
}
