import { columnsOf, TABLES, type ColumnDefinition, type Row, type TableName } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { Badge, Table } from '@/ui';
import { useNotation } from '../tables/hooks';
import { differingColumns, keyColumns } from '../tables/state/entries';
import { isNumeric } from '../tables/state/notation';
import { blankMeaning, describeKey, showCell } from '../tables/wording';

export interface RowChange {
  before: Row | null;
  after: Row | null;
  closedAgain?: boolean;
}

function kindOf({ before, after, closedAgain }: RowChange): ReactNode {
  if (closedAgain) return <Badge tone="warn">Closed at another time</Badge>;
  if (!before) return <Badge tone="good">Added</Badge>;
  return after ? <Badge tone="info">Changed</Badge> : <Badge tone="bad">Removed</Badge>;
}

/** Changed rows of one table, each changed cell with its old and new value. Columns that are all blank are left out. */
export function ChangeTable({ table, changes }: { table: TableName; changes: readonly RowChange[] }): ReactNode {
  const notation = useNotation();
  const used = columnsOf(table).filter(({ name }) =>
    changes.some(({ before, after }) => (before?.[name] ?? after?.[name]) != null),
  );

  // A phone has room only for the changed cells, so there the keys go under the badge.
  const keys = keyColumns(table);
  const changed = new Set(changes.flatMap(({ before, after }) => differingColumns(before, after)));
  const renamed = new Set(
    changes.flatMap(({ before, after }) => (before && after ? differingColumns(before, after) : [])),
  );
  const heading = (change: RowChange): ReactNode => (
    <span
      data-key={describeKey(table, change.after ?? change.before ?? {}, notation)}
      className="block whitespace-normal after:block after:text-[0.8125rem] max-md:w-36 max-md:after:content-[attr(data-key)]"
    >
      {kindOf(change)}
    </span>
  );

  function cell(column: ColumnDefinition, { before, after }: RowChange): ReactNode {
    const { name } = column;
    const row = after ?? before ?? {};
    if (table === 'settings' && name === 'key') return describeKey(table, row, notation);
    if (before && after && differingColumns(before, after).includes(name)) {
      return (
        <span className="whitespace-normal md:whitespace-nowrap">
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
      stack={changed.size > 1 && 2}
      columns={[
        { header: 'Change', hideHeader: true, cell: heading },
        ...used.map((column) => ({
          header: column.label,
          numeric: isNumeric(column),
          secondary: keys.includes(column.name) ? !renamed.has(column.name) : !changed.has(column.name),
          cell: (change: RowChange) => cell(column, change),
        })),
      ]}
    />
  );
}
