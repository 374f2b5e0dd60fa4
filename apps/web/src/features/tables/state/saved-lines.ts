import type { Row, TableName } from '@reachplan/model/tables';
import { keyText } from './entries';
import type { Line, LineId, SavedRow } from './types';

export interface SavedLine extends Line {
  number: number;
  rowId: string;
  position: number;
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
   * Any other row keeps its line, even if someone has changed its key, and `lineFor` gives one to a row that has none.
   */
  next(rows: readonly SavedRow[], moved: ReadonlyMap<string, LineId>, lineFor: (row: SavedRow) => LineId): SavedLines {
    const ids = rows.map(({ cells }) => (moved.size > 0 ? moved.get(keyText(this.table, cells)) : undefined));
    const taken: boolean[] = [];
    for (const id of ids) if (id !== undefined) taken[id] = true;
    for (const field of ['position', 'rowId'] as const) {
      let byField: Map<number | string, SavedLine> | undefined;
      rows.forEach((row, index) => {
        if (ids[index] !== undefined) return;
        const old =
          this.lines[index]?.[field] === row[field]
            ? this.lines[index]
            : (byField ??= new Map(this.lines.map((line) => [line[field], line]))).get(row[field]);
        if (old && !taken[old.id]) taken[(ids[index] = old.id)] = true;
      });
    }
    const lines = rows.map((row, index): SavedLine => {
      const { rowId, position, cells, lock } = row;
      const [id, old] = [ids[index] ?? lineFor(row), this.lines[index]];
      const same = old?.id === id && old.cells === cells;
      return same ? old : { id, number: index + 1, rowId, position, cells, editable: !lock, lock };
    });
    return new SavedLines(this.table, lines);
  }
}
