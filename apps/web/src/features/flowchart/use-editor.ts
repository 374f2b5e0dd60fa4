import { useState } from 'react';
import { useNotation } from '../tables/hooks';
import { rangeOf, type Range, type Spot } from '../tables/state/cursor';
import { writeExact, type Picture } from './picture';
import { readAmount, readBlock, writeAmount } from './state/amounts';
import { burstAt, clear, linesIn, move, paste, togglePins } from './state/blocks';
import { through } from './state/chart';
import { addsUp, amountIn } from './state/figures';
import type { Row } from './state/outline';
import { typeAmount, whyFixed, type Outcome } from './state/typing';
import type { Drafting } from './use-draft';

export interface Message {
  text: string;
  refused?: boolean;
}

/** The selection in a flowchart, and all that can be done with it. */
export interface Editor {
  cursor: Spot;
  /** The other end of the selection. */
  corner: Spot;
  range: Range;
  last: Spot;
  /** What the cursor's cell is being changed to. An amendment keeps the arrow keys to itself. */
  typing: { text: string; amending: boolean } | null;
  message: Message | null;
  /** Whether any cell can be edited in this view. */
  editable: boolean;
  select: (cursor: Spot, corner?: Spot) => void;
  /** With no text, it amends what the cell holds. */
  type: (text?: string) => void;
  /** False if what was typed is refused, and stays to be corrected. */
  commit: () => boolean;
  cancel: () => void;
  clear: () => void;
  togglePins: () => void;
  /** The selection or, if that is one cell, the burst around it. */
  moving: () => Range;
  move: (by: number) => void;
  copy: () => string;
  paste: (text: string) => void;
  replay: (which: 'undo' | 'redo') => void;
}

/** `readOnly` says why nothing can be edited, if nothing can. */
export function useEditor(picture: Picture, rows: Row[], drafting: Drafting, readOnly: string | undefined): Editor {
  const { draft, columns, measure, format } = picture;
  const notation = useNotation();
  const [selection, setSelection] = useState(() => {
    const open = columns.findIndex(({ last }) => !draft.chart.periods[last].closed);
    const start = { row: 0, column: Math.max(0, open) };
    return [start, start];
  });
  const [typing, setTyping] = useState<Editor['typing']>(null);
  const [message, setMessage] = useState<Message | null>(null);

  const last = { row: rows.length - 1, column: columns.length - 1 };
  const [cursor, corner] = selection.map(({ row, column }) => ({
    row: Math.max(0, Math.min(row, last.row)),
    column: Math.max(0, Math.min(column, last.column)),
  }));
  const range = rangeOf(cursor, corner);
  const row = rows[cursor.row];

  function refuse(text: string): false {
    setMessage({ text, refused: true });
    return false;
  }

  function apply(command: () => Outcome): boolean {
    const outcome = readOnly ?? command();
    if (typeof outcome === 'string') return refuse(outcome);
    drafting.set(draft.with(outcome));
    setMessage(null);
    return true;
  }

  function moving(): Range {
    const burst = range.left === range.right ? burstAt(draft, linesIn(rows, range), range.left) : undefined;
    return { ...range, ...burst };
  }

  function commit(): boolean {
    if (!typing) return true;
    const amount = readAmount(notation, measure, typing.text);
    if (typeof amount === 'string') return refuse(amount);
    const outcome = typeAmount(draft, row, cursor.column, measure, amount);
    if (typeof outcome === 'string') return refuse(outcome);
    apply(() => outcome);
    setTyping(null);
    const bought = amountIn(draft.with(outcome), row.lines, columns[cursor.column], measure);
    const [asked, got] = [amount, bought].map((figure) => writeExact(picture, figure));
    if (asked !== got || (measure === 'insertions' && amount !== bought)) {
      setMessage({ text: `${typing.text.trim()} became ${got}, the nearest in whole insertions.` });
    }
    return true;
  }

  function pasteText(text: string): void {
    const block = readOnly ?? readBlock(notation, measure, text);
    const pasted = typeof block === 'string' ? block : paste(draft, rows, range, measure, block);
    if (typeof pasted === 'string') return void refuse(`Nothing was pasted. ${pasted}`);
    const {
      changes,
      refusals,
      range: { top, bottom, left, right },
    } = pasted;
    apply(() => changes);
    setSelection([
      { row: top, column: left },
      { row: bottom, column: right },
    ]);
    const done = `The paste changed ${format.count(changes.length, 'cell')}, in whole insertions.`;
    if (refusals.length === 0) setMessage({ text: done });
    else refuse(`${done} ${format.count(refusals.length, 'cell was', 'cells were')} left out. ${refusals[0]}`);
  }

  return {
    cursor,
    corner,
    range,
    last,
    typing,
    message,
    editable: !readOnly,
    select(to, other = to) {
      // What a commit has to say outlasts the step that follows it.
      if (!typing) setMessage(null);
      setSelection([to, other]);
    },
    type(text) {
      const refusal = readOnly ?? whyFixed(draft, row, cursor.column, measure);
      if (refusal) return void refuse(refusal);
      const held = (): string => writeAmount(notation, amountIn(draft, row.lines, columns[cursor.column], measure));
      setTyping({ text: text ?? held(), amending: typing?.amending ?? text === undefined });
      setSelection([cursor, cursor]);
      setMessage(null);
    },
    commit,
    cancel: () => setTyping(null),
    clear: () => apply(() => clear(draft, linesIn(rows, range), range)),
    togglePins: () => apply(() => togglePins(draft, linesIn(rows, range), range)),
    moving,
    move(by) {
      const { left, right } = moving();
      if (!apply(() => move(draft, linesIn(rows, range), { left, right }, by))) return;
      // The burst stays selected, so that the next move takes no neighbour along.
      setSelection([
        { row: cursor.row, column: left + by },
        { row: corner.row, column: right + by },
      ]);
      const [from, to] = [left, right].map((at) => columns[Math.max(0, Math.min(at + by, last.column))].name);
      setMessage({ text: `Moved to ${from === to ? from : `${from} to ${to}`}.` });
    },
    copy: () =>
      rows
        .slice(range.top, range.bottom + 1)
        .map(({ lines }) =>
          through(range.left, range.right)
            .map((at) => (addsUp(lines, measure) ? amountIn(draft, lines, columns[at], measure) : 0))
            .map((amount) => writeAmount(notation, amount))
            .join('\t'),
        )
        .map((line) => `${line}\r\n`)
        .join(''),
    paste: pasteText,
    replay(which) {
      drafting[which]?.();
      setMessage({
        text: drafting[which] ? { undo: 'Undone.', redo: 'Redone.' }[which] : `There is nothing to ${which}.`,
      });
    },
  };
}
