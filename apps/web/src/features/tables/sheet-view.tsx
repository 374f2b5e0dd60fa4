import { TABLES } from '@reachplan/model/tables';
import {
  useEffect,
  useImperativeHandle,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type KeyboardEvent,
  type MouseEvent,
  type ReactNode,
  type Ref,
} from 'react';
import { DataGrid, type DataGridHandle, type Renderers } from 'react-data-grid';
import { CellFrame, CellsContext } from './cell';
import { toGridColumns } from './columns';
import './grid.css';
import { useStore } from './hooks';
import { Keyboard, reportLocked } from './keyboard';
import type { MarkOf } from './marks';
import { isRange } from './state/clipboard';
import { clear, copy } from './state/commands';
import type { Spot } from './state/cursor';
import type { Grid } from './state/grid';
import type { Line } from './state/types';
import { UNFINISHED } from './wording';

const ROW_HEIGHT = 30;
const RENDERERS: Renderers<Line, unknown> = { renderCell: (key, props) => <CellFrame key={key} {...props} /> };
const idOf = ({ id }: Line): number => id;

/** The cell under an event. A row's number is its column -1. */
function spotOf({ target }: { target: EventTarget }): Spot | undefined {
  const cell = (target as Element).closest<HTMLElement>('[data-row]');
  return cell ? { row: Number(cell.dataset.row), column: Number(cell.dataset.column) } : undefined;
}

export interface SheetHandle {
  focus: () => void;
}

interface SheetViewProps {
  ref: Ref<SheetHandle>;
  grid: Grid;
  markOf: MarkOf;
  onPaste: (text: string) => void;
  describedBy: string;
}

/** The cells. The data grid draws and scrolls them, while `grid` holds the cursor, the selection and the typing. */
export function SheetView({ ref, grid, markOf, onPaste, describedBy }: SheetViewProps): ReactNode {
  const { rows, cursor, typing, view } = useStore(grid.state);
  const box = useRef<HTMLDivElement>(null);
  const handle = useRef<DataGridHandle>(null);
  const dragging = useRef<'cells' | 'rows' | null>(null);
  const hasFocus = useRef(false);
  const [focusRequests, setFocusRequests] = useState(0);
  const keyboard = useMemo(() => new Keyboard(grid), [grid]);
  const columns = useMemo(() => toGridColumns(grid), [grid]);
  const sortColumns = useMemo(
    () =>
      view.sorts.map(
        ({ column, descending }) => ({ columnKey: column, direction: descending ? 'DESC' : 'ASC' }) as const,
      ),
    [view.sorts],
  );
  const cells = useMemo(() => ({ grid, markOf }), [grid, markOf]);

  function focus(): void {
    hasFocus.current = true;
    setFocusRequests((count) => count + 1);
  }
  useImperativeHandle(ref, () => ({ focus }));

  useLayoutEffect(() => {
    if (!hasFocus.current || document.activeElement?.role === 'columnheader') return;
    // A cell off screen is drawn once it is the data grid's active one, and is focused then.
    handle.current?.setActivePosition({ rowIdx: cursor.row, idx: cursor.column + 1 }, { shouldFocus: !typing });
    if (!typing) box.current?.querySelector<HTMLElement>('[data-cursor]')?.focus({ preventScroll: true });
    // eslint-disable-next-line react-hooks/exhaustive-deps -- a keystroke within a cell moves nothing
  }, [cursor.row, cursor.column, rows[cursor.row]?.id, !typing, focusRequests]);

  useEffect(() => {
    const inCells = (): boolean => !!box.current?.contains(document.activeElement) && !grid.state.get().typing;
    const listeners = new AbortController();
    const on = <Type extends keyof DocumentEventMap>(type: Type, act: (event: DocumentEventMap[Type]) => void): void =>
      document.addEventListener(type, act, listeners);
    for (const type of ['copy', 'cut', 'paste'] as const) {
      on(type, (event) => {
        if (!inCells()) return;
        event.preventDefault();
        if (type !== 'paste') event.clipboardData?.setData('text/plain', copy(grid));
        else if (event.clipboardData?.types.includes('text/plain')) onPaste(event.clipboardData.getData('text/plain'));
        if (type === 'cut') reportLocked(clear(grid));
      });
    }
    on('paste', (event) => {
      const { typing } = grid.state.get();
      const text = event.clipboardData?.getData('text/plain') ?? '';
      // A note may have several lines. Anywhere else they are several cells, even if the first is open.
      const isNote = typing?.column.type === 'text' && !text.includes('\t');
      if (!typing || isNote || !box.current?.contains(document.activeElement) || !isRange(text)) return;
      event.preventDefault();
      document.activeElement?.closest<HTMLElement>('[role=gridcell]')?.focus();
      grid.cancel();
      onPaste(text);
    });
    on('mouseup', () => (dragging.current = null));
    window.addEventListener('pagehide', () => grid.commit(UNFINISHED), listeners);
    return () => listeners.abort();
  }, [grid, onPaste]);

  function onKeyDown(event: KeyboardEvent): void {
    const { cursor: from, corner: was } = grid.state.get();
    if (!spotOf(event)) return;
    const page = Math.max(1, Math.floor((box.current?.clientHeight ?? 0) / ROW_HEIGHT) - 2);
    if (keyboard.handle(event, page)) {
      event.preventDefault();
      const { cursor: now, corner: to } = grid.state.get();
      if (event.shiftKey && to !== was && now.row === from.row && now.column === from.column) {
        handle.current?.scrollToCell({ rowIdx: to.row, idx: to.column + 1 });
      }
    } else if (event.key === 'ArrowUp' && !grid.state.get().typing) {
      event.preventDefault();
      handle.current?.setActivePosition({ rowIdx: -1, idx: from.column + 1 }, { shouldFocus: true });
    } else if (event.key === 'Tab') {
      // The browser then tabs on from the edge of the grid.
      box.current?.querySelector<HTMLElement>(event.shiftKey ? '[data-edge=start]' : '[data-edge=end]')?.focus();
    }
  }

  function onMouse(event: MouseEvent, extend: boolean): void {
    const spot = spotOf(event);
    if (!spot || !dragging.current) return;
    const from = extend ? grid.state.get().cursor : spot;
    if (dragging.current === 'cells') grid.select(from, spot);
    else grid.select({ row: from.row, column: 0 }, { row: spot.row, column: grid.last.column });
    // Keeping the next row in sight scrolls on for as long as the pointer rests at the edge.
    if (event.type === 'mouseover') handle.current?.scrollToCell({ rowIdx: spot.row + Math.sign(spot.row - from.row) });
  }

  return (
    <div
      ref={box}
      className="h-full"
      onKeyDown={onKeyDown}
      onFocus={() => (hasFocus.current = true)}
      onBlur={({ target, relatedTarget }) => {
        // Turning to another window, such as Excel, is not leaving the cell.
        if (box.current?.contains(relatedTarget) || document.activeElement === target) return;
        // Nor is it when the focused cell is drawn afresh.
        queueMicrotask(() => {
          if (!target.isConnected) return;
          hasFocus.current = false;
          grid.leave();
        });
      }}
      onMouseDown={(event) => {
        const spot = spotOf(event);
        if (!spot || event.button !== 0 || event.target instanceof HTMLInputElement) return;
        event.preventDefault();
        if (document.activeElement?.role === 'columnheader')
          (event.target as Element).closest<HTMLElement>('[data-row]')?.focus();
        dragging.current = spot.column < 0 ? 'rows' : 'cells';
        onMouse(event, event.shiftKey);
        focus();
      }}
      onMouseOver={(event) => onMouse(event, true)}
      onDoubleClick={(event) => (spotOf(event)?.column ?? -1) >= 0 && !typing && grid.startTyping(true)}
    >
      <span data-edge="start" tabIndex={-1} className="absolute outline-none" />
      <CellsContext value={cells}>
        <DataGrid
          ref={handle}
          aria-label={TABLES[grid.sheet.table].label}
          aria-describedby={describedBy}
          className="sheet rdg-light"
          columns={columns}
          rows={rows}
          rowKeyGetter={idOf}
          rowHeight={ROW_HEIGHT}
          headerRowHeight={34}
          renderers={RENDERERS}
          sortColumns={sortColumns}
          onSortColumnsChange={(sorts) =>
            grid.setView({
              sorts: sorts.map(({ columnKey, direction }) => ({ column: columnKey, descending: direction === 'DESC' })),
            })
          }
          onCellMouseDown={(_, event) => event.preventGridDefault()}
          onCellDoubleClick={(_, event) => event.preventGridDefault()}
          onCellKeyDown={(_, event) => event.preventGridDefault()}
          onActivePositionChange={({ rowIdx, column }) => {
            // Only the step down from a heading is the data grid's own doing.
            if (rowIdx < 0 || document.activeElement?.role !== 'columnheader') return;
            grid.select({ row: rowIdx, column: (column?.idx ?? 0) - 1 });
          }}
        />
      </CellsContext>
      <span data-edge="end" tabIndex={-1} className="absolute outline-none" />
    </div>
  );
}
