import { columnsOf, type TableName } from '@reachplan/model/tables';
import clsx from 'clsx';
import { useId, useState, type ReactNode } from 'react';
import { useNotation } from '../tables/hooks';
import { refuseRange } from '@/features/tables/one-value';
import { isUnreadable } from '../tables/state/entries';

interface NumberInputProps {
  label: string;
  /** The table and column whose rules the number follows. */
  like: [TableName, string];
  value: number;
  onChange: (value: number) => void;
  /** Sets the width. */
  className?: string;
}

/** A number in the user's notation, which counts on Enter or on leaving the field. What cannot be read stays typed. */
export function NumberInput({ label, like: [table, name], value, onChange, className }: NumberInputProps): ReactNode {
  const notation = useNotation();
  const errorId = useId();
  const [typed, setTyped] = useState<{ text: string; over: number; error?: string }>();
  const column = columnsOf(table).find((candidate) => candidate.name === name)!;
  if (typed && typed.over !== value) setTyped(undefined);

  function commit(): void {
    if (!typed) return;
    const entry = notation.read(column, typed.text);
    if (isUnreadable(entry)) return setTyped({ ...typed, error: entry.error });
    setTyped(undefined);
    if (typeof entry === 'number' && entry !== value) onChange(entry);
  }

  return (
    <div className={clsx('shrink-0', className)}>
      <input
        aria-label={label}
        aria-invalid={typed?.error ? true : undefined}
        aria-describedby={typed?.error && errorId}
        inputMode="decimal"
        autoComplete="off"
        className="control min-h-8 px-2 py-1 text-right tabular-nums"
        value={typed?.text ?? notation.show(column, value)}
        onFocus={(event) => event.target.select()}
        onChange={(event) => setTyped({ text: event.target.value, over: value })}
        onPaste={refuseRange}
        onBlur={commit}
        onKeyDown={({ key }) => (key === 'Enter' ? commit() : key === 'Escape' && setTyped(undefined))}
      />
      {typed?.error && (
        <p id={errorId} role="alert" className="mt-1 text-left text-xs break-words whitespace-normal text-bad">
          {typed.error}
        </p>
      )}
    </div>
  );
}
