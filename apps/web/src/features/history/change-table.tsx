import { columnsOf, TABLES, type ColumnDefinition, type Row, type TableName } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { Badge, Table } from '@/ui';
import { useNotation } from '../tables/hooks';
import { differingColumns } from '../tables/state/entries';
import { isNumeric } from '../tables/state/notation';
import { blankMeaning, describeKey, showCell } from '../tables/wording';

export interface RowChange {
  before: Row | null;
  after: Row | null;
}

function kindOf({ before, after }: RowChange): ReactNode {
  if (!before) return <Badge tone="good">Added</Badge>;
  return after ? <Badge tone="info">Changed</Badge> : <Badge tone="bad">Removed</Badge>;
}

/** Changed rows of one table, each changed cell with its old and new value. Columns that are all blank are left out. */
export function ChangeTable({ table, changes }: { table: TableName; changes: readonly RowChange[] }): ReactNode {
  const notation = useNotation();
  const used = columnsOf(table).filter(({ name }) =>
    changes.some(({ before, after }) => (before?.[name] ?? after?.[name]) != null),
  );

  function cell(column: ColumnDefinition, { before, after }: RowChange): ReactNode {
    const { name } = column;
    const row = after ?? before ?? {};
    if (table === 'settings' && name === 'key') return describeKey(table, row, notation);
    if (before && after && differingColumns(before, after).includes(name)) {
      return (
        <span className="whitespace-nowrap">
          <del className="text-muted">{showCell(table, before, name, notation)}</del> →{' '}
          <ins className="rounded bg-brand-wash px-1 font-semibold text-brand-dark no-underline">
            {showCell(table, after, name, notation)}
          </ins>
        </span>
      );
    }
    if (row[name] == null)
      return <span className="font-light text-muted italic">{blankMeaning(table, column, notation)}</span>;
    return showCell(table, row, name, notation);
  }

  return (
    <Table
      label={`Changes to ${TABLES[table].label}`}
      rows={changes}
      columns={[
        { header: 'Change', hideHeader: true, cell: kindOf },
        ...used.map((column) => ({
          header: column.label,
          numeric: isNumeric(column),
          cell: (change: RowChange) => cell(column, change),
        })),
      ]}
    />
  );
}
