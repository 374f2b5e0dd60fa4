import type { ColumnDefinition, TableName } from '@reachplan/model/tables';
import type { Mapping, RowRole, SheetMapping } from '../../mapping/types.js';
import type { RawRow, Sheet } from '../sheet.js';
import type { Findings, ReadOptions } from '../types.js';

/** A column of a sheet that feeds a column of a table. */
export interface Field {
  index: number;
  header: string;
  column: ColumnDefinition;
  period?: string;
  scale: number;
  /** The header says that bare figures are percentages. */
  percent: boolean;
  /** The mark that the header gives to bare amounts. */
  currency?: string;
}

export interface Marking {
  role: RowRole;
  reason: string;
  chosen?: true;
}

export interface Layout {
  sheet: Sheet;
  table: TableName;
  /** The sheet's entry of the mapping, with the answers that hold for every sheet. */
  entry: SheetMapping;
  headerRow: number;
  fields: Field[];
  fixed: Record<string, string>;
  /** The rows that are still taken for data. */
  body: RawRow[];
  /** Every row that is not plain data. */
  markings: Map<RawRow, Marking>;
}

export interface LayoutContext
  extends Findings, Pick<ReadOptions, 'knownNames' | 'knownGroups' | 'partial' | 'showRows'> {
  mapping: Mapping;
  sheets: Sheet[];
}
