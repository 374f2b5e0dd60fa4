import clsx from 'clsx';
import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { useStore } from './hooks';
import type { MarkOf } from './marks';
import { whyLocked } from './read-only';
import { rangeOf } from './state/cursor';
import type { Grid } from './state/grid';

/** What the cursor's column means, or what is wrong with its cell. */
export function CellHelp({ id, grid, markOf }: { id: string; grid: Grid; markOf: MarkOf }): ReactNode {
  const { rows, cursor } = useStore(grid.state);
  const [line, column] = [rows.at(cursor.row), grid.columns[cursor.column]];
  const mark = line && (markOf(line, column.name) ?? markOf(line));
  const locked = grid.settings.canAdd && line ? whyLocked(line) : undefined;
  return (
    <p id={id} className={clsx('min-w-0 flex-1 basis-72', mark && (mark.kind === 'error' ? 'text-bad' : 'text-warn'))}>
      <b className="font-semibold">{column.label}.</b> {mark?.message ?? locked ?? column.help}
    </p>
  );
}

/** How many rows are on view and, as in Excel, the sum of the selected figures. */
export function Tally({ grid }: { grid: Grid }): ReactNode {
  const format = useFormat();
  const { rows, cursor, corner } = useStore(grid.state);
  const total = grid.lines.length;
  const shown = rows.length - (rows.at(-1)?.spare ? 1 : 0);
  const { top, bottom, left, right } = rangeOf(cursor, corner);
  const column = grid.columns[left];
  const figures = left === right ? rows.slice(top, bottom + 1).map(({ cells }) => cells[column.name]) : [];
  const numbers = figures.filter((entry) => typeof entry === 'number');
  const sum = Number(numbers.reduce((all, value) => all + value, 0).toPrecision(13));

  return (
    <p data-tally className="whitespace-nowrap tabular-nums">
      {numbers.length > 1 && <span className="mr-4">Sum {grid.settings.notation.show(column, sum)}</span>}
      {shown < total && `${format.number(shown)} of `}
      {format.count(total, 'row')}
    </p>
  );
}
