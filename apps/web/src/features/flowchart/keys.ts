import type { KeyboardEvent } from 'react';
import { destination } from '../tables/state/cursor';
import type { Editor } from './use-editor';

export const KEYS = [
  [
    'Type, F2',
    'Replace a figure, or amend it. Enter keeps it, and Esc gives up. A row of several lines keeps their mix.',
  ],
  ['Arrows', 'Move. With Shift they select, and with Ctrl they go to the edge.'],
  ['Alt+Left, Right', 'Move the burst, or the selected periods. You can also drag the selection.'],
  ['Space', 'Fold or open the row.'],
  ['P', 'Pin the selected cells as they are, or release them.'],
  ['Ctrl+C, X, V', 'Copy, cut and paste, to and from Excel.'],
  ['Delete', 'Clear the selected cells.'],
  ['Ctrl+Z, Y', 'Undo and redo.'],
];

/** False for a key that is left to the browser. `page` is the number of rows on screen. */
export function handleKey(event: KeyboardEvent, editor: Editor, page: number, fold: () => void): boolean {
  const { key, shiftKey, altKey } = event;
  const { cursor, corner, typing, last } = editor;
  // AltGr, which types characters, reports as Ctrl and Alt.
  const far = (event.ctrlKey || event.metaKey) && !altKey;
  const step = shiftKey ? -1 : 1;
  if (event.nativeEvent.isComposing) return false;

  if (key === 'Enter' || (key === 'Tab' && typing)) {
    const next = key === 'Tab' ? { ...cursor, column: cursor.column + step } : { ...cursor, row: cursor.row + step };
    if (editor.commit()) editor.select(next);
    return true;
  }
  if (key === 'Escape') {
    editor.cancel();
    editor.select(cursor);
    return true;
  }
  if (typing && (typing.amending || altKey || !key.startsWith('Arrow'))) return false;
  if (altKey && (key === 'ArrowLeft' || key === 'ArrowRight')) {
    editor.move(key === 'ArrowLeft' ? -1 : 1);
    return true;
  }
  const target = destination(key, shiftKey ? corner : cursor, last, far, page);
  if (target) {
    if (editor.commit()) editor.select(shiftKey ? cursor : target, target);
    return true;
  }

  const letter = key.toLowerCase();
  if (far && letter === 'a') editor.select({ row: 0, column: 0 }, last);
  else if (far && (letter === 'z' || letter === 'y')) editor.replay(letter === 'z' && !shiftKey ? 'undo' : 'redo');
  else if (far) return false;
  else if (key === ' ' && shiftKey) editor.select({ ...cursor, column: 0 }, { ...corner, column: last.column });
  else if (key === ' ') fold();
  else if (key === 'F2') editor.type();
  else if (key === 'Delete' || key === 'Backspace') editor.clear();
  else if (letter === 'p' && !altKey) editor.togglePins();
  else if ([...key].length === 1 && (!altKey || event.ctrlKey)) editor.type(key);
  else return false;
  return true;
}
