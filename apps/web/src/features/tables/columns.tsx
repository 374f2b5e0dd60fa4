import { TABLES, type ColumnDefinition } from '@reachplan/model/tables';
import clsx from 'clsx';
import { ArrowDown, ArrowUp } from 'lucide-react';
import type { Column } from 'react-data-grid';
import { CellContent, RowNumber } from './cell';
import type { Grid } from './state/grid';
import { isNumeric } from './state/notation';
import type { Line } from './state/types';

function toGridColumn(grid: Grid, column: ColumnDefinition, lastKey: boolean): Column<Line> {
  const className = clsx(isNumeric(column) && 'numeric', lastKey && 'last-key');
  const wide = ['vehicle', 'note', 'name'].includes(column.name);
  return {
    key: column.name,
    name: column.label,
    width: wide ? '1.4fr' : '1fr',
    minWidth: Math.max(isNumeric(column) ? 104 : 88, column.label.length * 7 + 36),
    resizable: true,
    sortable: true,
    cellClass: className,
    headerCellClass: className,
    renderCell: ({ row }) => <CellContent grid={grid} line={row} column={column} />,
    renderHeaderCell: ({ sortDirection }) => {
      const Arrow = sortDirection === 'ASC' ? ArrowUp : ArrowDown;
      return (
        <span title={column.help}>
          {column.label}
          {sortDirection && <Arrow aria-hidden className="ml-1 inline size-3.5 text-brand" />}
        </span>
      );
    },
  };
}

export function toGridColumns(grid: Grid): Column<Line>[] {
  const lastKey = TABLES[grid.sheet.table].keys.at(-1);
  const numbers: Column<Line> = {
    key: '#',
    name: <span className="sr-only">Row</span>,
    width: 68,
    frozen: true,
    cellClass: 'row-number',
    renderCell: (props) => <RowNumber {...props} />,
  };
  return [numbers, ...grid.columns.map((column) => toGridColumn(grid, column, column === lastKey))];
}
