import { ROW_ROLES, type RowRole } from '@reachplan/files/mapping';
import { TABLE_NAMES } from '@reachplan/model/tables';
import clsx from 'clsx';
import { Fragment, type ReactNode } from 'react';
import { columnLabel } from '@/features/tables/wording';
import { useFormat } from '@/lib/session';
import { Button, formText } from '@/ui';
import type { PreviewedSheet } from './preview';

type SheetRow = PreviewedSheet['rows'][number];

const ROLES: Record<RowRole, { label: string; look: string }> = {
  header: { label: 'Header', look: 'bg-brand-wash font-semibold text-brand-dark' },
  data: { label: 'Data', look: 'bg-white' },
  heading: { label: 'Heading', look: 'bg-wash font-semibold text-soft' },
  total: { label: 'Total', look: 'bg-warn-wash text-warn' },
  note: { label: 'Note', look: 'bg-canvas text-muted italic' },
  hidden: { label: 'Hidden', look: 'bg-wash text-muted line-through' },
};
/** The API lists this many rows from the top, so a gap among them is empty rows. */
const FIRST_ROWS = 100;
const CELL = 'border-r border-b px-2 py-1';
const FIGURE = /^[^\p{L}]*\d[^\p{L}]*$/u;

const letters = (index: number): string =>
  (index >= 26 ? letters(Math.floor(index / 26) - 1) : '') + String.fromCharCode(65 + (index % 26));

/** "12 rows of data. Left out: 1 total, 2 notes." */
export function useRolesInWords(): (sheet: PreviewedSheet) => string {
  const format = useFormat();
  return ({ rowCounts: { data, total, heading, note, hidden } }) => {
    const leftOut = Object.entries({ total, heading, note, 'hidden row': hidden })
      .filter(([, count]) => count > 0)
      .map(([what, count]) => format.count(count, what));
    return `${format.count(data, 'row')} of data.${leftOut.length > 0 ? ` Left out: ${leftOut.join(', ')}.` : ''}`;
  };
}

/** What a column is read as. */
function Meaning({ sheet, index }: { sheet: PreviewedSheet; index: number }): ReactNode {
  const format = useFormat();
  const table = TABLE_NAMES.find((name) => name === sheet.table);
  const found = sheet.columns.find((column) => column.index === index);
  if (!table || !found) return null;
  const { column, period, scale, unknown } = found;
  if (!column) return <span className={clsx('block', unknown && 'text-warn')}>{unknown ? 'To map' : 'Ignored'}</span>;
  const times = scale && scale !== 1 ? ` × ${format.number(scale, scale < 1 ? 2 : 0)}` : '';
  return (
    <span className="block text-ink">
      {columnLabel(table, column)}
      {times}
      {period && `, ${period}`}
    </span>
  );
}

/** Each row's cells. A merged range stops short where the rows on view have a gap. */
function drawCells(rows: SheetRow[], width: number): ReactNode[][] {
  const coveredUntil = new Array<number>(width).fill(-1);
  return rows.map(({ number, cells, spans, role }, at) => {
    const drawn: ReactNode[] = [];
    // A title or a note runs on into the empty cells beside it, as in a spreadsheet.
    const runsOn = role !== 'data' && role !== 'header' && cells.slice(1).every((text) => !text);
    for (let index = 0; index < width; index++) {
      if (coveredUntil[index] >= at) continue;
      const merged = spans?.find(({ column }) => column === index);
      const isFree = coveredUntil.every((until) => until < at);
      const across = Math.min(runsOn && isFree ? width : (merged?.columns ?? 1), width - index);
      let down = 1;
      while (down < (merged?.rows ?? 1) && rows[at + down]?.number === number + down) down++;
      coveredUntil.fill(at + down - 1, index, index + across);
      const text = cells[index] ?? '';
      drawn.push(
        <td
          key={index}
          colSpan={across}
          rowSpan={down}
          className={clsx(CELL, across === 1 && 'whitespace-nowrap', FIGURE.test(text) && 'text-right tabular-nums')}
        >
          {text}
        </td>,
      );
    }
    return drawn;
  });
}

interface GapProps {
  from: number;
  to: number;
  /** The row to offer first. */
  start: number;
  onShow: (from: number) => void;
}

function RowsNotShown({ from, to, start, onShow }: GapProps): ReactNode {
  return (
    <form
      className="flex items-center gap-2 py-1"
      onSubmit={(event) => {
        event.preventDefault();
        onShow(Number(formText(new FormData(event.currentTarget), 'from')));
      }}
    >
      <label className="flex items-center gap-2">
        Rows {from} to {to} are not shown. From row
        <input
          name="from"
          type="number"
          required
          min={from}
          max={to}
          defaultValue={start}
          className="control h-8! w-24!"
        />
      </label>
      <Button type="submit" size="sm">
        Show
      </Button>
    </form>
  );
}

interface RowsProps {
  sheet: PreviewedSheet;
  /** The numbers of the rows that have a problem. */
  faulty: number[];
  onShow: (from: number) => void;
  onRole: (row: SheetRow, role: RowRole) => void;
}

/** The sheet as a spreadsheet shows it, with what each row and column was taken for. */
export function SheetRows({ sheet, faulty, onRole, onShow }: RowsProps): ReactNode {
  const { name, table, rows, rowCounts } = sheet;
  const width = Math.max(1, ...rows.map(({ cells }) => cells.length));
  const drawn = drawCells(rows, width);
  const isWhole = rows.length === ROW_ROLES.reduce((sum, role) => sum + rowCounts[role], 0);
  return (
    <div
      role="group"
      aria-label={`Rows of ${name}`}
      tabIndex={0}
      className="relative max-h-[28rem] overflow-auto border-t -outline-offset-2"
    >
      <table aria-label={`Rows of ${name}`} className="min-w-full border-separate border-spacing-0 text-[0.8125rem]">
        <thead className="sticky top-0 z-10 bg-canvas text-xs text-muted">
          <tr className="align-top *:font-medium">
            <th scope="col" className={clsx(CELL, 'w-px')}>
              Row
            </th>
            {table && (
              <th scope="col" className={clsx(CELL, 'w-px text-left')}>
                Read as
              </th>
            )}
            {Array.from({ length: width }, (_, index) => (
              <th key={index} scope="col" className={clsx(CELL, 'min-w-20')}>
                {letters(index)}
                <Meaning sheet={sheet} index={index} />
              </th>
            ))}
          </tr>
        </thead>
        <tbody>
          {rows.map((row, at) => {
            const { number, reason } = row;
            const role = row.role as RowRole;
            const skipped = at > 0 ? number - rows[at - 1].number - 1 : 0;
            return (
              <Fragment key={number}>
                {skipped > 0 && (
                  <tr>
                    <td colSpan={width + 2} className={clsx(CELL, 'text-xs text-muted')}>
                      {!isWhole && at >= FIRST_ROWS && (
                        <RowsNotShown
                          from={number - skipped}
                          to={number - 1}
                          start={faulty.find((row) => row >= number - skipped && row < number) ?? number - skipped}
                          onShow={onShow}
                        />
                      )}
                    </td>
                  </tr>
                )}
                <tr className={clsx(table && ROLES[role].look)}>
                  <th
                    scope="row"
                    className={clsx(
                      CELL,
                      'text-right font-normal not-italic tabular-nums',
                      faulty.includes(number) ? 'bg-bad text-white' : 'bg-canvas text-muted',
                    )}
                  >
                    {number}
                    {faulty.includes(number) && <span className="sr-only">, has a problem</span>}
                  </th>
                  {table && (
                    <td className="border-r border-b px-1">
                      <select
                        aria-label={`Row ${number} of ${name} is`}
                        title={reason ?? undefined}
                        className="h-7 cursor-pointer rounded font-medium not-italic"
                        value={role}
                        onChange={({ target }) => onRole(row, target.value as RowRole)}
                      >
                        {ROW_ROLES.map((each) => (
                          <option key={each} value={each}>
                            {ROLES[each].label}
                          </option>
                        ))}
                      </select>
                    </td>
                  )}
                  {drawn[at]}
                </tr>
              </Fragment>
            );
          })}
        </tbody>
      </table>
    </div>
  );
}
