import { TABLE_NAMES, TABLES } from '@reachplan/model/tables';
import { useState, type ReactNode } from 'react';
import { useNotation } from '@/features/tables/hooks';
import { differingColumns } from '@/features/tables/state/entries';
import { fromApiName } from '@/features/tables/table-names';
import { columnLabel, describeKey, showCell } from '@/features/tables/wording';
import { useFormat } from '@/lib/session';
import { Badge, Card, Pager, Table } from '@/ui';
import type { Preview } from './preview';

type TableChanges = Preview['tables'][number];

const PAGE_SIZE = 10;
const COUNTS = [
  ['blanked', 'Values blanked'],
  ['overwritten', 'Values overwritten'],
  ['removed', 'Rows removed'],
  ['changed', 'Rows changed'],
  ['added', 'Rows added'],
] as const;

/** The tables that lose the most come first. */
export function byLoss(tables: TableChanges[]): TableChanges[] {
  const place = ({ table }: TableChanges): number => TABLE_NAMES.indexOf(fromApiName(table));
  return tables.toSorted(
    (a, b) => b.blanked - a.blanked || b.overwritten - a.overwritten || b.removed - a.removed || place(a) - place(b),
  );
}

/** Each value that the import would replace, in any table, the blanked ones first. */
function LostValues({ preview: { changes, tables } }: { preview: Preview }): ReactNode {
  const format = useFormat();
  const notation = useNotation();
  const [wanted, setOffset] = useState(0);
  // A few changed budgets must not hide behind pages of new prices.
  const sizes = new Map(tables.map(({ table, overwritten }) => [fromApiName(table), overwritten]));
  const lost = changes
    .flatMap(({ table, before, after }) =>
      before && after
        ? differingColumns(before, after)
            .filter((column) => before[column] != null)
            .map((column) => ({ table: fromApiName(table), before, after, column, blanked: after[column] == null }))
        : [],
    )
    .sort((a, b) => Number(b.blanked) - Number(a.blanked) || (sizes.get(a.table) ?? 0) - (sizes.get(b.table) ?? 0));
  if (lost.length === 0) return null;
  const total = tables.reduce((sum, { blanked, overwritten }) => sum + blanked + overwritten, 0);
  const offset = wanted < lost.length ? wanted : 0;

  return (
    <>
      <h3 className="border-t px-4 pt-4 pb-3 font-semibold sm:px-5">
        Blanked and overwritten values
        {lost.length < total && (
          <span className="font-normal text-muted">
            : the first {format.number(lost.length)} of {format.number(total)}
          </span>
        )}
      </h3>
      <Table
        label="Blanked and overwritten values"
        rows={lost.slice(offset, offset + PAGE_SIZE)}
        columns={[
          { header: 'Table', secondary: true, cell: ({ table }) => TABLES[table].label },
          { header: 'Row', cell: ({ table, after }) => describeKey(table, after, notation) },
          { header: 'Column', cell: ({ table, column }) => columnLabel(table, column) },
          {
            header: 'Now',
            numeric: true,
            cell: ({ table, before, column }) => showCell(table, before, column, notation),
          },
          {
            header: 'After the import',
            numeric: true,
            cell: ({ table, after, column, blanked }) =>
              blanked ? (
                <Badge tone="bad">Blank</Badge>
              ) : (
                <span className="font-semibold">{showCell(table, after, column, notation)}</span>
              ),
          },
        ]}
      />
      <Pager offset={offset} pageSize={PAGE_SIZE} total={lost.length} onChange={setOffset} />
    </>
  );
}

/** What the import would do to every table. */
export function ImportSummary({ preview }: { preview: Preview }): ReactNode {
  const format = useFormat();
  const { tables, unchangedCount, exportedRevision, conflictCount } = preview;
  const total = (kind: (typeof COUNTS)[number][0]): number => tables.reduce((sum, counts) => sum + counts[kind], 0);
  const remarks = [
    tables.length === 0 && (conflictCount > 0 ? 'Only the conflicts below.' : 'Nothing.'),
    unchangedCount > 0 && `${format.count(unchangedCount, 'row is', 'rows are')} already the same.`,
    tables.length > 0 && total('blanked') + total('overwritten') + total('removed') === 0 && 'No value is lost.',
    exportedRevision !== null && `The file was exported from this scenario at revision ${exportedRevision}.`,
  ];

  return (
    <Card flush title="What would change" description={remarks.filter(Boolean).join(' ')}>
      {tables.length > 0 && (
        <Table
          label="Changes to each table"
          rows={byLoss(tables)}
          rowKey={({ table }) => table}
          columns={[
            {
              header: 'Table',
              cell: ({ table }) => <span className="font-medium">{TABLES[fromApiName(table)].label}</span>,
              footer: tables.length > 1 ? 'All tables' : undefined,
            },
            ...COUNTS.map(([kind, header], at) => ({
              header,
              numeric: true,
              secondary: total(kind) === 0,
              footer: tables.length > 1 ? format.number(total(kind)) : undefined,
              cell: (counts: TableChanges) => (
                <span className={counts[kind] === 0 ? 'text-muted' : at < 3 ? 'font-semibold text-warn' : ''}>
                  {format.number(counts[kind])}
                </span>
              ),
            })),
          ]}
        />
      )}
      <LostValues preview={preview} />
    </Card>
  );
}
