import { isShareIn } from '@reachplan/files/values';
import type { ColumnDefinition } from '@reachplan/model/tables';
import { Lock, Plus } from 'lucide-react';
import { createContext, useContext, type ReactNode } from 'react';
import { Cell, type CellRendererProps, type RenderCellProps } from 'react-data-grid';
import { CellEditor } from './cell-editor';
import { useSelection } from './hooks';
import type { MarkOf } from './marks';
import { whyLocked } from './read-only';
import { contains } from './state/cursor';
import { readable } from './state/entries';
import type { Grid } from './state/grid';
import type { Line } from './state/types';
import { blankMeaning } from './wording';

interface Cells {
  grid: Grid;
  markOf: MarkOf;
}

export const CellsContext = createContext<Cells | null>(null);

function useCells(): Cells {
  const cells = useContext(CellsContext);
  if (!cells) throw new Error('A cell needs its grid.');
  return cells;
}

/** A cell's box. The grid's first column holds the row numbers. */
export function CellFrame(props: CellRendererProps<Line, unknown>): ReactNode {
  const { grid, markOf } = useCells();
  const { row: line, rowIdx: row } = props;
  const column = props.column.idx - 1;
  const name = grid.columns[column]?.name;
  const selected = useSelection(grid.state, () =>
    contains(grid.range, { row, column: name ? column : grid.range.left }),
  );
  const atCursor = useSelection(grid.state, ({ cursor }) => row === cursor.row && column === cursor.column);
  const mark = markOf(line, name);
  const flag = (on: unknown): '' | undefined => (on ? '' : undefined);

  return (
    <Cell
      {...props}
      role={name ? 'gridcell' : 'rowheader'}
      title={mark?.message ?? whyLocked(line)}
      aria-selected={selected && !!name}
      aria-readonly={!line.editable || undefined}
      aria-invalid={mark?.kind === 'error' || undefined}
      data-row={row}
      data-column={column}
      data-cursor={flag(atCursor)}
      data-selected={flag(selected && !atCursor)}
      data-locked={flag(name && !line.editable)}
      data-unsaved={flag(line.unsaved?.includes(name))}
      data-removed={flag(line.removed)}
      data-mark={mark?.kind}
    />
  );
}

export function RowNumber({ row: { number, editable, spare } }: RenderCellProps<Line>): ReactNode {
  return (
    <span className="flex items-center justify-end gap-1 text-xs">
      {!editable && <Lock role="img" aria-label="Locked" className="mr-auto size-3 shrink-0" />}
      {spare ? <Plus role="img" aria-label="New row" className="size-3.5" /> : (number ?? 'new')}
    </span>
  );
}

export function CellContent({ grid, line, column }: { grid: Grid; line: Line; column: ColumnDefinition }): ReactNode {
  const typing = useSelection(
    grid.state,
    ({ typing }) => typing?.line.id === line.id && typing.column.name === column.name && typing,
  );
  const { notation } = grid.settings;
  if (typing) return <CellEditor grid={grid} typing={typing} />;
  const entry = line.cells[column.name];
  if (typeof entry === 'number' && 'measure' in line.cells && isShareIn(column, readable(line.cells)))
    return notation.show({ ...column, type: 'fraction' }, entry);
  if (entry != null) return notation.show(column, entry);
  if (line.spare) return null;
  return <span className="font-light text-muted italic">{blankMeaning(grid.sheet.table, column, notation)}</span>;
}
