import { useState, type MouseEvent, type PointerEvent } from 'react';
import { contains, type Range, type Spot } from '../tables/state/cursor';
import { spotAt, type Geometry } from './geometry';
import type { Editor } from './use-editor';

type GridEvent = PointerEvent<HTMLElement>;

interface Pointing {
  /** Where a burst that is being dragged would land. */
  landing: Range | null;
  handlers: Record<
    'onPointerDown' | 'onPointerMove' | 'onPointerUp' | 'onPointerCancel',
    (event: GridEvent) => void
  > & {
    onClick: (event: MouseEvent<HTMLElement>) => void;
    onDoubleClick: (event: MouseEvent<HTMLElement>) => void;
  };
}

/** A drag selects, unless it starts on a selected part of a bar, which it then moves. */
export function usePointer(editor: Editor, geometry: Geometry, fold: (row: number) => void): Pointing {
  const [drag, setDrag] = useState<{ from: Spot; burst: Range | null; by: number } | null>(null);
  const spotOf = (event: MouseEvent<HTMLElement>): Spot =>
    spotAt(event.currentTarget, geometry, event.clientX, event.clientY);
  const within = ({ target }: MouseEvent, selector: string): boolean => !!(target as Element).closest(selector);

  return {
    landing:
      drag?.burst && drag.by !== 0
        ? { ...drag.burst, left: drag.burst.left + drag.by, right: drag.burst.right + drag.by }
        : null,
    handlers: {
      onPointerDown(event) {
        if (event.button !== 0 || !within(event, '.flow-line .flow-cell') || !editor.commit()) return;
        const spot = spotOf(event);
        if (event.shiftKey) return editor.select(editor.cursor, spot);
        const isMouse = event.pointerType === 'mouse';
        const grabs = isMouse && editor.editable && contains(editor.range, spot) && within(event, '.is-on');
        if (!grabs) editor.select(spot);
        if (isMouse) setDrag({ from: spot, burst: grabs ? editor.moving() : null, by: 0 });
      },
      onPointerMove(event) {
        if (!drag) return;
        if (event.buttons === 0) return setDrag(null);
        const spot = spotOf(event);
        const by = spot.column - drag.from.column;
        if (by !== 0 || spot.row !== drag.from.row) event.currentTarget.setPointerCapture(event.pointerId);
        if (!drag.burst) editor.select(drag.from, spot);
        else if (by !== drag.by) setDrag({ ...drag, by });
      },
      onPointerUp() {
        if (drag?.burst && drag.by !== 0) editor.move(drag.by);
        else if (drag?.burst) editor.select(drag.from);
        setDrag(null);
      },
      onPointerCancel: () => setDrag(null),
      onClick(event) {
        if (!within(event, '.flow-line .flow-label')) return;
        const { row } = spotOf(event);
        editor.select({ ...editor.cursor, row });
        fold(row);
      },
      onDoubleClick(event) {
        if (within(event, '.flow-line .flow-cell')) editor.type();
      },
    },
  };
}
