import type { Cell, TableName, Tables } from '@reachplan/model/tables';

/** For each closed period, by name, the tables as they stood when it was closed: the model's `frozen` option. */
export type Frozen = Record<string, Tables>;

/** Where a workbook and a zip hold them. Files in users' hands have these names and this heading, so none can change. */
export const FROZEN_SHEET = 'Closed periods';
export const FROZEN_FILE = `${FROZEN_SHEET}.txt`;
export const FROZEN_HEADING = 'The inputs of closed periods, as they stood when each was closed.';

/** Some rows of one table, which all of `periods` had. It is written as JSON, on one line or in one cell. */
export interface FrozenLine {
  /** From 1. With `of`, it shows whether any line has been lost. */
  line: number;
  of: number;
  periods: string[];
  table: TableName;
  columns: string[];
  rows: Cell[][];
}
