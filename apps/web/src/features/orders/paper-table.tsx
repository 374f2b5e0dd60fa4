import type { PaperColumn, PaperField, PaperTable, PaperValue } from '@reachplan/files/order';
import clsx from 'clsx';
import { useMemo, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Scroller, useFold } from '@/ui';
import { dayRangeWriter } from './day-range';

/** Amounts have no currency sign here, to leave room. The order's head names the currency. */
function valueWriter({ kind, decimals }: PaperField, locale: string): (value: PaperValue | undefined) => string {
  const days = dayRangeWriter(locale);
  const numbers = new Intl.NumberFormat(locale, {
    style: kind === 'percent' ? 'percent' : 'decimal',
    signDisplay: 'negative',
    minimumFractionDigits: kind === 'number' ? 0 : decimals,
    maximumFractionDigits: decimals,
  });
  return (value) => {
    if (typeof value === 'number') return numbers.format(value);
    return kind === 'date' && value ? days(value, value) : (value ?? '');
  };
}

function layOut({ header, fields, between }: PaperColumn, locale: string) {
  const [first, second] = fields;
  const writers = fields.map((field) => valueWriter(field, locale));
  const days = dayRangeWriter(locale);
  const dayOf = ({ values }: PaperField, row: number): string | null => values[row]?.toString() ?? null;
  const cells = first.values.map((_, row) =>
    first.kind === 'date' && fields.length === 2
      ? days(dayOf(first, row), dayOf(second, row))
      : fields
          .map(({ values }, at) => writers[at](values[row]))
          .filter(Boolean)
          .join(between),
  );
  const isFigure = first.kind !== 'text' && first.kind !== 'date';
  return {
    header: fields.length === 1 && first.kind === 'date' ? first.header : header,
    cells,
    total: writers[0](first.total),
    className: clsx(
      'px-1.5 py-1 align-top first:pl-0 last:pr-0 print:py-[0.7mm]',
      isFigure ? 'text-right tabular-nums' : 'text-left',
    ),
    // Only a name that has no space to break at is cut, so that it cannot push the figures off the paper.
    wrapping: (text: string) =>
      first.kind !== 'text' || text.length <= 12 ? 'whitespace-nowrap' : /\S{20}/.test(text) && 'wrap-anywhere',
  };
}

interface Props {
  table: PaperTable;
  /** It holds only some of the rows, whose total would mislead. */
  partial?: boolean;
}

/** One of an order's tables. A long one is folded on screen, and prints whole with its header on every page. */
export function OrderTable({ table, partial }: Props): ReactNode {
  const { locale } = useFormat();
  const columns = useMemo(() => table.columns.map((column) => layOut(column, locale)), [table, locale]);
  const folding = useFold(table.rowCount);
  if (columns.length === 0) return null;

  return (
    <Scroller label={table.title}>
      <table aria-label={table.title} className="w-full text-xs print:text-[7.5pt]/[1.3]">
        <thead>
          <tr className="border-b border-ink">
            {columns.map(({ header, className }) => (
              <th key={header} scope="col" className={clsx(className, 'align-bottom! font-semibold')}>
                {header}
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {Array.from({ length: table.rowCount }, (_, row) => (
            <tr key={row} className={clsx('border-b', folding.rowClass(row))}>
              {columns.map(({ header, cells, className, wrapping }) => (
                <td key={header} className={clsx(className, wrapping(cells[row]))}>
                  {cells[row]}
                </td>
              ))}
            </tr>
          ))}
          {folding.button && (
            <tr className="print:hidden">
              <td colSpan={columns.length} className="py-1.5">
                {folding.button}
              </td>
            </tr>
          )}
        </tbody>
        <tfoot hidden={partial} className="break-before-avoid print:table-row-group">
          <tr className="border-t border-ink font-semibold whitespace-nowrap">
            {columns.map(({ header, total, className }, at) => (
              <td key={header} className={className}>
                {at === 0 ? 'Total' : total}
              </td>
            ))}
          </tr>
        </tfoot>
      </table>
    </Scroller>
  );
}
