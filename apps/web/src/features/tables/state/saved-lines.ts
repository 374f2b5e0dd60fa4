import type { Row, TableName } from '@reachplan/model/tables';
import { keyText } from './entries';
import type { Line, LineId, SavedRow } from './types';

export interface SavedLine extends Line {
  number: number;
  rowId: string;
  cells: Row;
}

/** A table as it is saved, in the API's order. Its indexes are built when first needed. */
export class SavedLines {
  private byId?: SavedLine[];
  private byKey?: Map<string, SavedLine>;

  constructor(
    private readonly table: TableName,
    readonly lines: readonly SavedLine[] = [],
  ) {}

  get(id: LineId): SavedLine | undefined {
    if (!this.byId) {
      this.byId = [];
      for (const line of this.lines) this.byId[line.id] = line;
    }
    return this.byId[id];
  }

  withKey(key: string): SavedLine | undefined {
    this.byKey ??= new Map(this.lines.map((line) => [keyText(this.table, line.cells), line]));
    return this.byKey.get(key);
  }

  /**
   * The table after a refresh. `moved` gives the lines whose rows were just saved under a new key, by that key.
   * Any other row keeps its line, and `lineFor` gives one to a row that has none.
   */
  next(rows: readonly SavedRow[], moved: ReadonlyMap<string, LineId>, lineFor: (row: SavedRow) => LineId): SavedLines {
    const movers = new Set(moved.values());
    let byRowId: Map<string, SavedLine> | undefined;
    const previous = (rowId: string, index: number): SavedLine | undefined => {
      if (this.lines[index]?.rowId === rowId) return this.lines[index];
      byRowId ??= new Map(this.lines.map((line) => [line.rowId, line]));
      return byRowId.get(rowId);
    };
    const lines = rows.map((row, index): SavedLine => {
      const { rowId, cells, editable } = row;
      const old = previous(rowId, index);
      const claimed = moved.size > 0 ? moved.get(keyText(this.table, cells)) : undefined;
      const id = claimed ?? (old && !movers.has(old.id) ? old.id : lineFor(row));
      const same = old?.id === id && old.cells === cells && old.number === index + 1;
      return same ? old : { id, number: index + 1, rowId, cells, editable };
    });
    return new SavedLines(this.table, lines);
  }
}
