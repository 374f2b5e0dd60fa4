import clsx from 'clsx';
import {
  useEffect,
  useEffectEvent,
  useId,
  useLayoutEffect,
  useMemo,
  useRef,
  useState,
  type CSSProperties,
  type ReactNode,
  type RefObject,
} from 'react';
import type { Range } from '../tables/state/cursor';
import { geometryOf, reveal, ROW_HEIGHT, windowOf } from './geometry';
import { BodyRow, cellId, FootRow, Head, Lane } from './grid-rows';
import { handleKey } from './keys';
import { MEASURE_NAMES, type Foot, type Picture } from './picture';
import { lanesOf } from './state/bands';
import { through } from './state/chart';
import type { Row } from './state/outline';
import { useCovered } from './use-covered';
import type { Editor } from './use-editor';
import { usePointer } from './use-pointer';

interface GridProps {
  gridRef: RefObject<HTMLDivElement | null>;
  /** The status line and the bar of edits, which float over the foot of the window. */
  dockRef: RefObject<HTMLDivElement | null>;
  picture: Picture;
  rows: Row[];
  feet: Foot[];
  provisional: boolean;
  fit: boolean;
  editor: Editor;
  toggle: (row: Row) => void;
}

/** The clipboard's events go to the document, since nothing in the grid is text that the browser has selected. */
function useClipboard(gridRef: GridProps['gridRef'], editor: Editor): void {
  const handle = useEffectEvent((event: ClipboardEvent) => {
    if (document.activeElement !== gridRef.current || !event.clipboardData) return;
    event.preventDefault();
    const text = event.clipboardData.getData('text/plain');
    if (event.type !== 'paste') event.clipboardData.setData('text/plain', editor.copy());
    else if (text) editor.paste(text);
    if (event.type === 'cut') editor.clear();
  });
  useEffect(() => {
    const stop = new AbortController();
    for (const type of ['copy', 'cut', 'paste'] as const) {
      document.addEventListener(type, (event) => handle(event), { signal: stop.signal });
    }
    return () => stop.abort();
  }, []);
}

/** Draws only the rows and columns that are on screen. */
export function Grid(props: GridProps): ReactNode {
  const { gridRef, dockRef, picture, rows, feet, provisional, fit, editor, toggle } = props;
  const { columns, months, draft, measure } = picture;
  const { cursor, corner, range, typing } = editor;
  const gridId = useId();
  const [size, setSize] = useState({ width: 0, height: 0 });
  const [scroll, setScroll] = useState({ left: 0, top: 0 });
  const lanes = useMemo(() => lanesOf(draft.chart.campaigns, columns), [draft.chart, columns]);
  const geometry = useMemo(
    () => geometryOf(size.width, { columns: columns.length, lanes: lanes.length, hasMonths: months.length > 0, fit }),
    [size.width, columns, lanes, months, fit],
  );
  const fold = (at: number): void => (rows[at].children.length > 0 ? toggle(rows[at]) : undefined);
  const { landing, handlers } = usePointer(editor, geometry, fold);
  useClipboard(gridRef, editor);
  // The total stays above whatever covers the grid, unless that would leave no room for a row.
  const covered = Math.min(useCovered(gridRef, dockRef), Math.max(0, size.height - geometry.head - 2 * ROW_HEIGHT));

  useLayoutEffect(() => {
    const grid = gridRef.current!;
    // A grid that is hidden for printing has no size, and keeps the one that it had.
    const measureGrid = (): void =>
      grid.clientWidth > 0 ? setSize({ width: grid.clientWidth, height: grid.clientHeight }) : undefined;
    const observer = new ResizeObserver(measureGrid);
    observer.observe(grid);
    measureGrid();
    return () => observer.disconnect();
  }, [gridRef]);

  // Planners work on what is still open, so the closed periods start out of the way.
  const showCursor = useEffectEvent(() => (gridRef.current!.scrollLeft = (cursor.column - 2) * geometry.column));
  useLayoutEffect(() => void showCursor(), [geometry.column]);
  const showCorner = useEffectEvent(
    () => size.width > 0 && reveal(gridRef.current!, geometry, corner, dockRef.current!),
  );
  const isTyping = !!typing;
  useLayoutEffect(() => void showCorner(), [corner.row, corner.column, isTyping]);

  const [firstRow, lastRow] = windowOf(scroll.top - geometry.top + geometry.head, size.height, ROW_HEIGHT, rows.length);
  const [first, last] = windowOf(scroll.left, size.width - geometry.label, geometry.column, columns.length);
  const drawn = [...new Set([...through(firstRow, lastRow), cursor.row])].sort((a, b) => a - b);
  const above = (months.length > 0 ? 2 : 1) + lanes.length;
  const shared = { picture, geometry };
  const boxOf = ({ top, bottom, left, right }: Range): CSSProperties => ({
    top: top * ROW_HEIGHT,
    height: (bottom - top + 1) * ROW_HEIGHT,
    left: geometry.label + left * geometry.column,
    width: (right - left + 1) * geometry.column,
  });

  return (
    <div
      ref={gridRef}
      role="treegrid"
      tabIndex={0}
      aria-label="Media flowchart"
      aria-multiselectable
      aria-readonly={!editor.editable}
      aria-rowcount={above + rows.length + feet.length}
      aria-colcount={columns.length + 2}
      aria-activedescendant={cellId(gridId, cursor.row, cursor.column)}
      className={clsx('flow flow-grid', geometry.stickyTotal && 'has-sticky-total', editor.editable && 'is-editable')}
      style={
        {
          '--label': `${geometry.label}px`,
          '--column': `${geometry.column}px`,
          '--total': `${geometry.total}px`,
          '--width': `${geometry.width}px`,
        } as CSSProperties
      }
      onScroll={({ currentTarget }) => setScroll({ left: currentTarget.scrollLeft, top: currentTarget.scrollTop })}
      onKeyDown={(event) => {
        const page = Math.max(1, Math.floor((size.height - geometry.head) / ROW_HEIGHT) - 2);
        if (handleKey(event, editor, page, () => fold(cursor.row))) event.preventDefault();
      }}
      {...handlers}
    >
      <Head {...shared} />
      {lanes.map((bands, at) => (
        <Lane key={at} {...shared} rowIndex={above - lanes.length + at + 1} bands={bands} first={at === 0} />
      ))}
      <div role="rowgroup" className="relative w-(--width)" style={{ height: rows.length * ROW_HEIGHT }}>
        {drawn.map((at) => {
          const isSelected = at >= range.top && at <= range.bottom;
          return (
            <BodyRow
              key={rows[at].id}
              {...shared}
              gridId={gridId}
              row={rows[at]}
              index={at}
              rowIndex={above + at + 1}
              first={first}
              last={last}
              left={isSelected ? range.left : -1}
              right={isSelected ? range.right : -1}
              cursor={at === cursor.row ? cursor.column : -1}
            />
          );
        })}
        {landing && <div aria-hidden className="flow-landing" style={boxOf(landing)} />}
        {typing && (
          <div role="row" className="flow-typing" style={boxOf(range)}>
            <div role="gridcell">
              <CellInput
                label={`${MEASURE_NAMES[measure]} of ${rows[cursor.row].fullName} in ${columns[cursor.column].name}`}
                editor={editor}
                gridRef={gridRef}
              />
            </div>
          </div>
        )}
      </div>
      {feet.map((foot, at) => (
        <FootRow
          key={foot.label}
          {...shared}
          rowIndex={above + rows.length + at + 1}
          foot={foot}
          bottom={at === feet.length - 1 ? covered : undefined}
          provisional={provisional}
        />
      ))}
    </div>
  );
}

function CellInput({ label, editor, gridRef }: Pick<GridProps, 'editor' | 'gridRef'> & { label: string }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  useLayoutEffect(() => {
    const [field, grid] = [input.current!, gridRef.current];
    field.focus({ preventScroll: true });
    field.setSelectionRange(field.value.length, field.value.length);
    return () => {
      if (document.activeElement === field) queueMicrotask(() => grid?.focus({ preventScroll: true }));
    };
  }, [gridRef]);
  return (
    <input
      ref={input}
      aria-label={label}
      aria-invalid={editor.message?.refused}
      inputMode="decimal"
      autoComplete="off"
      value={editor.typing?.text}
      onChange={(event) => editor.type(event.target.value)}
      onBlur={({ relatedTarget }) => {
        // With nothing to take the focus, the window has lost it, and the typing goes on when it is back.
        if ((relatedTarget || document.hasFocus()) && !editor.commit()) editor.cancel();
      }}
    />
  );
}
