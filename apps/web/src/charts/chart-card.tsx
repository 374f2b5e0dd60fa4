import clsx from 'clsx';
import { ChartColumn, Download, Table2 } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { downloadCsv, type CsvCell } from '@/lib/download';
import { Button, Card, EmptyState, Table, type CardProps, type Column } from '@/ui';

/** One column of a chart's data. */
export interface DataColumn<Row> extends Omit<Column<Row>, 'cell'> {
  /** What is downloaded: the plain figure or name. */
  value: (row: Row) => CsvCell;
  /** Writes a figure for the page, such as `format.money`, and marks the column as numeric. */
  format?: (value: number | null) => string;
  /** Replaces what the page shows. */
  cell?: (row: Row) => ReactNode;
}

interface ChartCardProps<Row> extends Omit<CardProps, 'title' | 'flush'> {
  title: string;
  rows: readonly Row[];
  columns: (DataColumn<Row> | false)[];
  /** What is downloaded, where `rows` are only the first. It gives nothing if it failed, and has said so. */
  allRows?: () => readonly Row[] | Promise<readonly Row[] | undefined>;
  /** See `Table`. */
  stack?: number | false;
  /** Folds a long table. */
  fold?: boolean;
  empty?: string;
  /** Goes under the chart or table. */
  footnote?: ReactNode;
}

function tableColumn<Row>({ value, format, cell, ...rest }: DataColumn<Row>): Column<Row> {
  const plain = (row: Row): ReactNode => {
    const figure = value(row) ?? null;
    return format && typeof figure !== 'string' ? format(figure) : figure;
  };
  return { numeric: !!format, cell: cell ?? plain, ...rest };
}

/** A chart whose data can be read as a table and downloaded. With no children it is only the table. */
export function ChartCard<Row>(props: ChartCardProps<Row>): ReactNode {
  const {
    title,
    rows,
    columns,
    allRows,
    stack,
    fold,
    empty = 'Nothing to show',
    footnote,
    actions,
    children,
    ...card
  } = props;
  const [asTable, setAsTable] = useState(false);
  const shown = columns.filter((column) => !!column);
  async function download(): Promise<void> {
    const all = allRows ? await allRows() : rows;
    if (all)
      downloadCsv(title, [
        shown.map(({ header }) => header),
        ...all.map((row) => shown.map(({ value }) => value(row))),
      ]);
  }

  const tools = rows.length > 0 && (
    <div className="-mr-2 flex">
      {children && (
        <Button
          variant="ghost"
          size="sm"
          icon={asTable ? ChartColumn : Table2}
          aria-label={`Show as a ${asTable ? 'chart' : 'table'}: ${title}`}
          onClick={() => setAsTable(!asTable)}
        />
      )}
      <Button
        variant="ghost"
        size="sm"
        icon={Download}
        aria-label={`Download data: ${title}`}
        onClick={() => void download()}
      />
    </div>
  );

  return (
    <Card
      {...card}
      flush
      title={title}
      actions={
        <>
          {actions}
          {tools}
        </>
      }
      className={clsx(rows.length <= 16 && 'break-inside-avoid', card.className)}
    >
      {rows.length === 0 ? (
        <EmptyState icon={ChartColumn} title={empty} />
      ) : (
        <>
          {children && !asTable && <div className="px-4 pt-1 pb-5 sm:px-5">{children}</div>}
          {(!children || asTable) && (
            <Table fold={fold} stack={stack} label={title} rows={rows} columns={shown.map(tableColumn)} />
          )}
        </>
      )}
      {footnote && <div className="border-t px-4 py-3 text-[0.8125rem] text-muted sm:px-5">{footnote}</div>}
    </Card>
  );
}
