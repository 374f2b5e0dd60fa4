import clsx from 'clsx';
import { useId, useLayoutEffect, useMemo, useRef, useState, type KeyboardEvent, type ReactNode } from 'react';
import { fold } from './state/entries';
import type { Grid, Typing } from './state/grid';
import { isNumeric } from './state/notation';
import { valuesIn } from './state/view';

const MOST_SUGGESTIONS = 8;

/** What the column may hold: its choices, or its groups with the firm's names or those that other rows use. */
function knownValues(grid: Grid, column: Typing['column']): readonly string[] {
  const { notation, catalogue, groups, hints } = grid.settings;
  if (column.type === 'boolean') return ['Yes', 'No'];
  if (column.choices) return column.choices.map((choice) => notation.write(column, choice));
  if (column.type !== 'name') return [];
  const used = (): string[] => [...valuesIn(grid.lines, column.name).values()].filter(Boolean).map(String);
  const members = catalogue[column.dimension ?? ''] ?? [...used(), ...(hints?.[column.dimension ?? column.name] ?? [])];
  // Groups first, since they are few, and a year's weeks would hide them.
  const sets = (column.allowsGroup && groups?.list(column.dimension)) || [];
  return [...new Set([...sets.map(({ name }) => name), ...members])];
}

/** The input in the cell that is being typed in. Keys that end the typing are left to the grid. */
export function CellEditor({ grid, typing: { column, text, amending } }: { grid: Grid; typing: Typing }): ReactNode {
  const input = useRef<HTMLInputElement>(null);
  const list = useRef<HTMLUListElement>(null);
  const listId = useId();
  const [opening] = useState(text);
  const [picked, setPicked] = useState<number | null>(null);
  const known = useMemo(() => knownValues(grid, column), [grid, column]);

  const typed = fold(text);
  const sought = amending && text === opening ? '' : typed;
  const starting = known.filter((name) => fold(name).startsWith(sought));
  const suggestions = [...new Set([...starting, ...known.filter((name) => fold(name).includes(sought))])].slice(
    0,
    MOST_SUGGESTIONS,
  );
  // Where only listed values will do, the one that the text can only mean is picked, in plain view.
  const closed =
    column.type !== 'name' || (grid.sheet.table !== 'rules' && (column.dimension ?? '') in grid.settings.catalogue);
  const active = picked ?? (closed && sought && starting.length === 1 ? 0 : -1);
  const open = suggestions.length > 0;

  useLayoutEffect(() => {
    input.current?.focus();
  }, []);

  useLayoutEffect(() => {
    const [menu, box] = [list.current, input.current?.getBoundingClientRect()];
    if (!menu || !box) return;
    menu.showPopover();
    const fitsBelow = box.bottom + menu.offsetHeight < window.innerHeight;
    menu.style.top = `${fitsBelow ? box.bottom + 2 : box.top - menu.offsetHeight - 2}px`;
    menu.style.left = `${Math.min(box.left, window.innerWidth - menu.offsetWidth)}px`;
  });

  function onKeyDown(event: KeyboardEvent): void {
    const step = { ArrowDown: 1, ArrowUp: -1 }[event.key];
    if (open && step && !event.nativeEvent.isComposing) {
      event.preventDefault();
      event.stopPropagation();
      setPicked((Math.max(active, step < 0 ? 0 : -1) + step + suggestions.length) % suggestions.length);
    } else if ((event.key === 'Enter' || event.key === 'Tab') && suggestions[active]) grid.type(suggestions[active]);
  }

  return (
    <span className="absolute inset-0.5 z-10 flex items-center bg-white px-1.5 not-italic">
      <input
        ref={input}
        aria-label={column.label}
        autoComplete="off"
        spellCheck={false}
        {...(open && {
          role: 'combobox',
          'aria-expanded': true,
          'aria-controls': listId,
          'aria-activedescendant': active >= 0 ? `${listId}-${active}` : undefined,
        })}
        value={text}
        onChange={(event) => {
          setPicked(null);
          grid.type(event.target.value);
        }}
        onKeyDown={onKeyDown}
        className={clsx('h-full min-w-0 flex-1 outline-none select-text', isNumeric(column) && 'text-right')}
      />
      {column.type === 'fraction' && !text.includes('%') && <span aria-hidden>%</span>}
      {open && (
        <ul
          ref={list}
          id={listId}
          role="listbox"
          aria-label="Suggestions"
          popover="manual"
          className="fixed inset-auto max-w-72 min-w-36 cursor-pointer rounded-lg border bg-white p-1 text-left text-ink shadow-float"
        >
          {suggestions.map((name, index) => (
            <li
              key={name}
              id={`${listId}-${index}`}
              role="option"
              aria-selected={index === active}
              onMouseDown={(event) => {
                event.preventDefault();
                event.stopPropagation();
                input.current?.closest<HTMLElement>('[role=gridcell]')?.focus();
                grid.type(name);
                grid.commit();
              }}
              className="truncate rounded-md px-2 py-1.5 hover:bg-wash aria-selected:bg-brand aria-selected:text-white"
            >
              {name}
              {column.allowsGroup && grid.settings.groups?.find(column.dimension, name) && (
                <span className="ml-2 text-xs opacity-70">group</span>
              )}
            </li>
          ))}
        </ul>
      )}
    </span>
  );
}
