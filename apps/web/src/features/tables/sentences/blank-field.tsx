import type { Cell, ColumnDefinition } from '@reachplan/model/tables';
import { useEffect, useState, type ComponentProps, type ReactNode } from 'react';
import { useNotation } from '../hooks';
import { refuseRange } from '../one-value';
import { fold, isUnreadable, readable } from '../state/entries';
import type { Entries, Entry } from '../state/types';
import { UNFINISHED } from '../wording';

export type Choices = readonly (readonly [Cell, string])[];

interface BlankFieldProps extends Pick<ComponentProps<'input'>, 'disabled' | 'aria-invalid' | 'aria-describedby'> {
  column: ColumnDefinition;
  cells: Entries;
  label?: string;
  empty?: string;
  choices?: Choices;
  /** `seen` is the row as it was when typing began, so that a change made meanwhile is a conflict. */
  onChange: (entry: Entry, seen: Entries) => void;
}

function Chosen({ column, cells, choices = [], label, empty, onChange, ...rest }: BlankFieldProps): ReactNode {
  const notation = useNotation();
  const entry = cells[column.name] ?? null;
  const indexOf = (cell: Entry | undefined): number => choices.findIndex(([offered]) => fold(offered) === fold(cell));
  // A cell that spells out its column's default says what a blank one does.
  const at = indexOf(entry) < 0 && entry === column.default ? indexOf(null) : indexOf(entry);
  return (
    <select
      className="blank"
      aria-label={label ?? column.label}
      value={at}
      onChange={({ target }) => onChange(choices[Number(target.value)][0], cells)}
      {...rest}
    >
      {at < 0 && (
        <option value={-1} disabled>
          {notation.show(column, entry) || empty || 'choose'}
        </option>
      )}
      {choices.map(([, words], index) => (
        <option key={index} value={index}>
          {words}
        </option>
      ))}
    </select>
  );
}

function Typed({ column, cells, choices, label, empty, onChange, ...rest }: BlankFieldProps): ReactNode {
  const notation = useNotation();
  const [typed, setTyped] = useState<{ text: string; seen: Entries } | null>(null);
  const entry = cells[column.name];

  useEffect(() => {
    if (!typed) return undefined;
    const keep = (): void => onChange({ text: typed.text, error: UNFINISHED }, typed.seen);
    window.addEventListener('pagehide', keep);
    return () => window.removeEventListener('pagehide', keep);
  });

  function commit(): void {
    const text = typed?.text ?? (isUnreadable(entry) && entry.error === UNFINISHED ? entry.text : undefined);
    if (text !== undefined)
      onChange(notation.read(column, text, notation.reading, readable(cells)), typed?.seen ?? cells);
    setTyped(null);
  }

  return (
    <input
      className="blank"
      aria-label={label ?? column.label}
      autoComplete="off"
      placeholder={empty}
      value={typed?.text ?? notation.show(column, entry)}
      onChange={({ target }) => setTyped({ text: target.value, seen: typed?.seen ?? cells })}
      onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(null))}
      onPaste={refuseRange}
      onBlur={commit}
      {...rest}
    />
  );
}

/** One cell within a sentence: a list if it has `choices`, and otherwise read as the grid reads what is typed. */
export function BlankField(props: BlankFieldProps): ReactNode {
  return props.choices ? <Chosen {...props} /> : <Typed {...props} />;
}
