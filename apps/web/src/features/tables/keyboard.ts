import type { KeyboardEvent } from 'react';
import { flushSync } from 'react-dom';
import { toast } from '@/lib/toast';
import { clear, deleteRows, fillDown, replay } from './state/commands';
import { destination } from './state/cursor';
import type { Grid } from './state/grid';

export function reportLocked(count: number): void {
  if (count > 0)
    toast.error(count === 1 ? 'A locked row was left as it is.' : `${count} locked rows were left as they are.`);
}

export function undoOrRedo(grid: Grid, which: 'undo' | 'redo'): void {
  if (!replay(grid, which)) toast.error('Nothing was changed: those cells have these values already.');
}

/** The keys of a spreadsheet. It remembers where a run of Tabs began, for Enter to return to. */
export class Keyboard {
  private run: { row: number; column: number } | null = null;
  private escaped = false;

  constructor(private readonly grid: Grid) {}

  /** False for a key that is left to the browser and to the headings. `page` is the number of rows on screen. */
  handle(event: KeyboardEvent, page: number): boolean {
    const { grid, escaped } = this;
    const { key, shiftKey, altKey } = event;
    const { typing, cursor, corner } = grid.state.get();
    // AltGr, which types characters, reports as Ctrl and Alt.
    const far = (event.ctrlKey || event.metaKey) && !altKey;
    if (key !== 'Shift') this.escaped = key === 'Escape' && !typing;
    if (event.nativeEvent.isComposing) return false;

    if (key === 'Tab') return !escaped && this.tab(shiftKey);
    if (key === 'Enter') {
      const column = this.run?.row === cursor.row ? this.run.column : cursor.column;
      this.run = null;
      grid.commit();
      grid.select({ row: grid.state.get().cursor.row + (shiftKey ? -1 : 1), column });
      return true;
    }
    if (key === 'Escape') {
      if (typing) grid.cancel();
      else grid.select(cursor);
      return true;
    }
    if (typing && (typing.amending || !key.startsWith('Arrow'))) return false;
    if (altKey && key === 'ArrowDown') return grid.startTyping(true);

    const target = altKey ? undefined : destination(key, shiftKey ? corner : cursor, grid.last, far, page);
    if (target) {
      if (key === 'ArrowUp' && target.row < 0 && !shiftKey && !typing) return false;
      this.run = null;
      if (shiftKey) grid.extend(target);
      else grid.select(target);
      return true;
    }
    return far ? this.shortcut(key.toLowerCase(), shiftKey) : this.plainKey(event);
  }

  private tab(back: boolean): boolean {
    const { grid } = this;
    grid.commit();
    const { cursor, rows } = grid.state.get();
    const width = grid.columns.length;
    const next = cursor.row * width + cursor.column + (back ? -1 : 1);
    if (next < 0 || next >= rows.length * width) return false;
    if (this.run?.row !== cursor.row) this.run = cursor;
    grid.select({ row: Math.floor(next / width), column: next % width });
    return true;
  }

  private shortcut(key: string, shift: boolean): boolean {
    const { grid } = this;
    const { left, right } = grid.range;
    if (key === 'a') grid.select({ row: 0, column: 0 }, grid.last);
    else if (key === ' ') grid.select({ row: 0, column: left }, { row: grid.last.row, column: right });
    else if (key === 'd') reportLocked(fillDown(grid));
    else if (key === '-') reportLocked(deleteRows(grid));
    else if (key === 'z' || key === 'y') undoOrRedo(grid, key === 'z' && !shift ? 'undo' : 'redo');
    else return false;
    return true;
  }

  private plainKey({ key, shiftKey, altKey, ctrlKey }: KeyboardEvent): boolean {
    const { grid } = this;
    const { top, bottom } = grid.range;
    if (key === 'F2') grid.startTyping(true);
    else if (key === 'Delete' || key === 'Backspace') reportLocked(clear(grid));
    else if (key === ' ' && shiftKey) grid.select({ row: top, column: 0 }, { row: bottom, column: grid.last.column });
    else {
      const types = ([...key].length === 1 && (!altKey || ctrlKey)) || key === 'Dead' || key === 'Process';
      // The input has the focus before the key's character arrives, so the browser types it there.
      if (types) flushSync(() => grid.startTyping(false));
      return false;
    }
    return true;
  }
}
