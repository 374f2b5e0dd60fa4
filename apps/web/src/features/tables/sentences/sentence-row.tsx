import { columnsOf, type ColumnDefinition, type TableName } from '@reachplan/model/tables';
import clsx from 'clsx';
import { Trash2 } from 'lucide-react';
import { Fragment, useId, useState, type ReactNode } from 'react';
import { Button } from '@/ui';
import type { MarkOf } from '../marks';
import { whyLocked } from '../read-only';
import { readable } from '../state/entries';
import type { Entries, Entry, Line } from '../state/types';
import { BlankField, type Choices } from './blank-field';
import { sentenceFor, type Blank, type SentenceForm, type Surroundings } from './parts';

interface SentenceRowProps {
  table: TableName;
  form: SentenceForm;
  line: Line;
  around: Surroundings;
  /** The names that a column may hold, if they can be listed. */
  namesFor: (column: ColumnDefinition) => readonly string[] | undefined;
  markOf: MarkOf;
  readOnly: boolean;
  onChange: (column: string, entry: Entry, seen: Entries) => void;
  onRemove: () => void;
  actions?: ReactNode;
}

/** One row as a sentence, with what is wrong with it underneath. */
export function SentenceRow(props: SentenceRowProps): ReactNode {
  const { table, form, line, around, namesFor, markOf, readOnly, onChange, onRemove, actions } = props;
  const id = useId();
  const [whole, setWhole] = useState(false);
  const columns = columnsOf(table);
  const row = readable(line.cells);
  const disabled = readOnly || !line.editable;
  const title = String(row[form.name] ?? form.noun);
  const marks = [undefined, ...columns].flatMap((column) => {
    const mark = markOf(line, column?.name);
    return mark ? [{ ...mark, column }] : [];
  });
  const markAt = (name: string) => marks.find(({ column }) => column?.name === name);
  const parts = sentenceFor(table, form, row, around, (name) => whole || !!markAt(name));

  function field({ column: name, empty, choices, percent }: Blank): ReactNode {
    const defined = columns.find((column) => column.name === name)!;
    const column: ColumnDefinition = percent ? { ...defined, type: 'fraction', max: 1 } : defined;
    const names = namesFor(column)?.map((name) => [name, name] as const);
    const listed: Choices | undefined = names && (column.required ? names : [[null, empty ?? ''], ...names]);
    return (
      <BlankField
        {...{ column, empty, disabled }}
        cells={line.cells}
        choices={choices ?? listed}
        aria-invalid={markAt(name)?.kind === 'error' || undefined}
        aria-describedby={markAt(name) && id + name}
        onChange={(entry, seen) => onChange(name, entry, seen)}
      />
    );
  }

  return (
    <li>
      <div role="group" aria-label={title} className="rounded-xl border bg-white px-4 py-3 shadow-card">
        <div className="flex flex-wrap items-center gap-1">
          <div className="mr-auto min-w-0 font-semibold">{field({ column: form.name, empty: 'Name it' })}</div>
          {!disabled && (
            <>
              {actions}
              <Button size="sm" variant="ghost" aria-expanded={whole} onClick={() => setWhole(!whole)}>
                {whole ? 'Fewer options' : 'More options'}
              </Button>
              <Button size="sm" variant="ghost" icon={Trash2} aria-label={`Delete ${title}`} onClick={onRemove} />
            </>
          )}
        </div>
        <p className="leading-9 text-soft">
          {parts.map((part, index) =>
            typeof part === 'string' ? (
              <Fragment key={index}>{part}</Fragment>
            ) : (
              <Fragment key={part.column}>{field(part)}</Fragment>
            ),
          )}
        </p>
        {marks.map(({ kind, message, column }) => (
          <p
            key={column?.name ?? ''}
            id={id + (column?.name ?? '')}
            className={clsx('mt-1 text-[0.8125rem]', kind === 'error' ? 'text-bad' : 'text-warn')}
          >
            {column && !message.startsWith(column.label) && `${column.label}: `}
            {message}
          </p>
        ))}
        {whyLocked(line) && <p className="mt-1 text-[0.8125rem] text-muted">{whyLocked(line)}</p>}
      </div>
    </li>
  );
}
