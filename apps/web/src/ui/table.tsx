import clsx from 'clsx';
import { ArrowDown, ArrowUp, ChevronLeft, ChevronRight } from 'lucide-react';
import { Fragment, type CSSProperties, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Button } from './button';
import { useFold } from './fold';

export interface Column<Row> {
  header: string;
  cell: (row: Row) => ReactNode;
  /** Right-aligned, with digits of one width. */
  numeric?: boolean;
  /** For a column of buttons or checkboxes, whose header only screen readers need. */
  hideHeader?: boolean;
  /** Takes a share of the spare width, for a bar. */
  wide?: boolean;
  /** Left out on a phone. */
  secondary?: boolean;
  /** In a stacked table, it has a line of its own, as the first column always does. */
  ownLine?: boolean;
  footer?: ReactNode;
  /** Makes the header a button. The caller sorts the rows. */
  sort?: { direction?: 'ascending' | 'descending'; onSort: () => void };
}

interface TableProps<Row> {
  /** Names the table for screen readers. */
  label: string;
  columns: (Column<Row> | false)[];
  rows: readonly Row[];
  rowKey?: (row: Row) => string;
  /** Shows only the first of many rows, until asked for more. */
  fold?: boolean;
  /** On a small screen, keeps each row to one line and scrolls instead. */
  nowrap?: boolean;
  /** For a table too wide for a phone: there, each row is a block of labelled cells, this many abreast. */
  stack?: number | false;
  /** Shown instead when there are no rows. */
  empty?: ReactNode;
  /** What a row has opened to, across the whole table. */
  detail?: (row: Row) => ReactNode;
}

function Header<Row>({ column: { header, hideHeader, sort } }: { column: Column<Row> }): ReactNode {
  if (!sort) return <span className={clsx(hideHeader && 'sr-only')}>{header}</span>;
  const Arrow = sort.direction === 'ascending' ? ArrowUp : ArrowDown;
  return (
    <button type="button" onClick={sort.onSort} className="inline-flex items-center gap-1 hover:text-ink">
      {header}
      {sort.direction && <Arrow aria-hidden className="size-3.5" />}
    </button>
  );
}

/** Lets something wide scroll sideways, by keyboard too. */
export function Scroller({ label, children }: { label: string; children: ReactNode }): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      tabIndex={0}
      className="relative overflow-x-auto -outline-offset-2 print:overflow-visible"
    >
      {children}
    </div>
  );
}

export function Table<Row>(props: TableProps<Row>): ReactNode {
  const { label, columns, rows, rowKey, nowrap, stack, fold, empty, detail } = props;
  const folding = useFold(fold ? rows.length : 0);
  if (rows.length === 0 && empty) return empty;
  const shown = columns.filter((column) => !!column);
  // Equal, so that bars in different columns are drawn to one scale.
  const wideShare = Math.min(30, 50 / shown.filter(({ wide }) => wide).length);
  const onPhone = shown.filter(({ secondary }) => !secondary);
  const cellClass = (column: Column<Row>): string =>
    clsx(
      'px-2 py-2.5 first:pl-4 last:pr-4 sm:px-3 sm:first:pl-5 sm:last:pr-5 print:py-1.5',
      column.numeric ? 'text-right whitespace-nowrap tabular-nums' : 'text-left',
      column.hideHeader && 'w-px whitespace-nowrap',
      column.secondary && 'max-md:not-print:hidden',
      column === onPhone.at(0) && 'max-md:pl-4',
      column === onPhone.at(-1) && 'max-md:pr-4',
    );
  const cellProps = (column: Column<Row>, index: number) => ({
    className: cellClass(column),
    'data-label': stack && index > 0 ? column.header : undefined,
    'data-own-line': stack && (index === 0 || column.ownLine) ? '' : undefined,
  });

  return (
    <Scroller label={label}>
      <table
        aria-label={label}
        className={clsx(
          'w-full max-sm:text-[0.8125rem]',
          nowrap && 'max-xl:not-print:whitespace-nowrap',
          stack && 'stacked-table',
        )}
        style={stack ? ({ '--abreast': stack } as CSSProperties) : undefined}
      >
        <thead>
          <tr className="border-y bg-canvas text-xs text-muted">
            {shown.map((column, index) => (
              <th
                key={index}
                scope="col"
                aria-sort={column.sort?.direction}
                className={clsx(
                  cellClass(column),
                  'font-medium',
                  shown.length > 8 ? 'whitespace-normal!' : 'max-sm:whitespace-normal',
                )}
                style={column.wide ? { width: `${wideShare}%` } : undefined}
              >
                <Header column={column} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody className="divide-y">
          {rows.map((row, rowIndex) => {
            const opened = detail?.(row);
            return (
              <Fragment key={rowKey?.(row) ?? rowIndex}>
                <tr className={clsx('hover:bg-canvas/70', opened && 'border-b-0', folding.rowClass(rowIndex))}>
                  {shown.map((column, index) => (
                    <td key={index} {...cellProps(column, index)}>
                      {column.cell(row)}
                    </td>
                  ))}
                </tr>
                {opened && (
                  <tr>
                    <td colSpan={shown.length} className="max-w-0">
                      {opened}
                    </td>
                  </tr>
                )}
              </Fragment>
            );
          })}
          {folding.button && (
            <tr className="print:hidden">
              <td colSpan={shown.length} data-own-line className="px-4 py-2.5 sm:px-5">
                {folding.button}
              </td>
            </tr>
          )}
        </tbody>
        {shown.some((column) => column.footer != null) && (
          <tfoot className="print:table-row-group">
            <tr className="border-t border-edge font-semibold">
              {shown.map((column, index) => (
                <td key={index} {...cellProps(column, index)}>
                  {column.footer}
                </td>
              ))}
            </tr>
          </tfoot>
        )}
      </table>
    </Scroller>
  );
}

interface PagerProps {
  offset: number;
  pageSize: number;
  total: number;
  onChange: (offset: number) => void;
}

export function Pager({ offset, pageSize, total, onChange }: PagerProps): ReactNode {
  const format = useFormat();
  if (total <= pageSize && offset === 0) return null;
  return (
    <div className="flex items-center justify-end gap-2 border-t px-4 py-2.5 text-[0.8125rem] text-muted sm:px-5">
      <span aria-live="polite" className="mr-2 tabular-nums">
        {format.number(Math.min(total, offset + 1))}–{format.number(Math.min(total, offset + pageSize))} of{' '}
        {format.number(total)}
      </span>
      <Button
        size="sm"
        icon={ChevronLeft}
        aria-label="Previous page"
        disabled={offset === 0}
        onClick={() => onChange(Math.max(0, offset - pageSize))}
      />
      <Button
        size="sm"
        icon={ChevronRight}
        aria-label="Next page"
        disabled={offset + pageSize >= total}
        onClick={() => onChange(offset + pageSize)}
      />
    </div>
  );
}
