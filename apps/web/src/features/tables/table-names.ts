import type { TableName } from '@reachplan/model/tables';

/** The API writes a table's name in capitals. */
export type ApiTableName = Uppercase<TableName>;

export function toApiName(table: TableName): ApiTableName {
  return table.toUpperCase() as ApiTableName;
}

export function fromApiName(table: ApiTableName): TableName {
  return table.toLowerCase() as TableName;
}
