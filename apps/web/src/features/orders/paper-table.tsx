import type { PaperTable } from '@reachplan/files/order';
import clsx from 'clsx';
import { useMemo, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Scroller, useFold } from '@/ui';
import { layOut, type PageColumn } from './paper-layout';

function cellClass({ kind }: PageColumn): string {
  return clsx(
    'px-1.5 py-1 first:pl-0 last:pr-0 print:py-[0.7mm]',
    kind === 'text' || kind === 'date' ? 'text-left' : 'text-right tabular-nums',
  );
}

/** A word is cut only if it is so long that it could push the figures off the paper. */
function wrapping({ kind }: PageColumn, text: string): string | false {
  return kind !== 'text' || text.length <= 12 ? 'whitespace-nowrap' : /\S{20}/.test(text) && 'wrap-anywhere';
}

interface Props {
  table: PaperTable;
  /** It holds only some of the rows, whose total would mislead. */
  partial?: boolean;
}

/** One of an order's tables. A long one is folded on screen, and prints whole with its header on every page. */
export function OrderTable({ table, partial }: Props): ReactNode {
  const { locale } = useFormat();
  const { columns, bands } = useMemo(() => layOut(table, locale), [table, locale]);
  const folding = useFold(table.rowCount);
  if (columns.length === 0) return null;

  return (
    <Scroller label={table.title}>
      <table aria-label={table.title} className="w-full text-xs print:text-[7.5pt]/[1.3]">
        <thead>
          <tr className="border-b border-ink align-bottom">
            {columns.map((column) => (
              <th key={column.header} scope="col" className={clsx(cellClass(column), 'font-semibold')}>
                {column.header}
              </th>
            ))}
          </tr>
        </thead>
        {bands.map(({ heading, rows }) => (
          <tbody key={rows[0]} className={clsx(folding.rowClass(rows[0]))}>
            {heading && (
              <tr className="break-after-avoid border-b bg-canvas">
                <th scope="rowgroup" colSpan={columns.length} className="py-1 text-left font-semibold">
                  {heading}
                </th>
              </tr>
            )}
            {rows.map((row) => (
              <tr key={row} className={clsx('border-b align-top', folding.rowClass(row))}>
                {columns.map((column) => (
                  <td key={column.header} className={clsx(cellClass(column), wrapping(column, column.cells[row]))}>
                    {column.cells[row]}
                  </td>
                ))}
              </tr>
            ))}
          </tbody>
        ))}
        <tfoot className="break-before-avoid print:table-row-group">
          {folding.button && (
            <tr className="print:hidden">
              <td colSpan={columns.length} className="py-1.5">
                {folding.button}
              </td>
            </tr>
          )}
          {!partial && (
            <tr className="border-t border-ink font-semibold whitespace-nowrap">
              {columns.map((column, at) => (
                <td key={column.header} className={cellClass(column)}>
                  {at === 0 ? 'Total' : column.total}
                </td>
              ))}
            </tr>
          )}
        </tfoot>
      </table>
    </Scroller>
  );
}
