import type { Cell, Row } from '@reachplan/model/tables';

/** Text that is no value of its column. It stays in its cell, with the reason, until it is mended. */
export interface Unreadable {
  text: string;
  error: string;
}

export type Entry = Cell | Unreadable;
export type Entries = Partial<Record<string, Entry>>;

/** Why the user cannot edit a row. */
export type RowLock = 'SCENARIO' | 'TEAMS' | 'CLOSED_PERIOD';

/** A row as the API holds it. */
export interface SavedRow {
  rowId: string;
  /** It stays the same when the row's key changes, whoever changes it. */
  position: number;
  cells: Row;
  lock?: RowLock | null;
}

/** A row on screen keeps its id when it is first saved and when its key changes, which `rowId` does not. */
export type LineId = number;

export interface Line {
  id: LineId;
  /** From 1, as problems count rows. A row that is not saved has none. */
  number?: number;
  rowId?: string;
  cells: Entries;
  editable: boolean;
  lock?: RowLock | null;
  /** The columns that differ from what is saved. */
  unsaved?: string[];
  /** Why the row cannot be saved, by column. */
  errors?: Partial<Record<string, string>>;
  /** It was deleted, and the deletion cannot be saved. */
  removed?: boolean;
  /** The empty row at the end, for typing a new one. */
  spare?: boolean;
}

/** What a user does to one row. `before` is what they saw, and null stands for no row. */
export interface Change {
  line: LineId;
  before: Entries | null;
  after: Entries | null;
}

/** A row's unsaved changes. Comparing `base` with what is saved now finds conflicts, however late they arrive. */
export interface Draft {
  base: Row | null;
  row: Entries | null;
  /** The drafts of one action, such as a paste, are saved together or not at all. */
  action: number;
  summary?: string;
  /** Of its saved row, by which a later visit finds that row under whatever key. */
  position?: number;
  /** It comes from undo or redo. */
  takesBack?: boolean;
  refusal?: { column?: string | null; message: string };
}

/** The firm's names for the dimensions that it lists. Periods are those of the scenario's planning cycle. */
export type Catalogue = Partial<Record<string, readonly string[]>>;

export type Side = 'THEIRS' | 'YOURS';

export interface Conflict {
  line: LineId;
  key: Row;
  /** Null where one side deleted the row and the other changed it. */
  column: string | null;
  base: Cell;
  theirRow: Row | null;
  yourRow: Row | null;
}
