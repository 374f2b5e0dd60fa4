import type { ColumnDefinition } from '@reachplan/model/tables';
import { ListFilter, Search } from 'lucide-react';
import { useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { Button, Checkbox } from '@/ui';
import { useSelection } from './hooks';
import { fold } from './state/entries';
import type { Grid } from './state/grid';
import { valuesIn } from './state/view';
import { blankMeaning } from './wording';

const MOST_LISTED = 200;

interface FilterProps {
  grid: Grid;
  column: ColumnDefinition;
  chosen: ReadonlySet<string> | undefined;
}

function Choices({ grid, column, chosen }: FilterProps): ReactNode {
  const [search, setSearch] = useState('');
  const { notation, catalogue } = grid.settings;
  const values = useMemo(
    () => [...valuesIn(grid.lines, column.name, catalogue[column.dimension ?? ''])],
    [grid, column, catalogue],
  );
  const found = values.filter(([key]) => key.includes(fold(search)));

  function toggle(key: string): void {
    const next = new Set(chosen);
    if (!next.delete(key)) next.add(key);
    const { [column.name]: _, ...others } = grid.state.get().view.filters;
    grid.setView({ filters: next.size > 0 ? { ...others, [column.name]: next } : others });
  }

  return (
    <>
      {values.length > 10 && (
        <input
          type="search"
          aria-label={`Find a ${column.label.toLowerCase()}`}
          placeholder="Find"
          className="control mb-2"
          value={search}
          onChange={(event) => setSearch(event.target.value)}
        />
      )}
      <div className="flex max-h-64 flex-col gap-0.5 overflow-y-auto p-1">
        {found.slice(0, MOST_LISTED).map(([key, entry]) => (
          <Checkbox
            key={key}
            label={notation.show(column, entry) || `(${blankMeaning(grid.sheet.table, column, notation) || 'blank'})`}
            checked={chosen?.has(key) ?? false}
            onChange={() => toggle(key)}
          />
        ))}
        {found.length === 0 && <p className="text-muted">Nothing to choose from.</p>}
        {found.length > MOST_LISTED && <p className="text-muted">Type to find the others.</p>}
      </div>
    </>
  );
}

function Filter(props: FilterProps): ReactNode {
  const { column, chosen } = props;
  const id = useId();
  const button = useRef<HTMLButtonElement>(null);
  const [open, setOpen] = useState(false);

  return (
    <>
      <Button
        ref={button}
        size="sm"
        variant={chosen ? 'primary' : 'ghost'}
        icon={ListFilter}
        popoverTarget={id}
        aria-label={`Filter by ${column.label.toLowerCase()}`}
      >
        {column.label}
        {chosen && ` (${chosen.size})`}
      </Button>
      <div
        id={id}
        popover="auto"
        role="group"
        aria-label={`${column.label} filter`}
        onBeforeToggle={({ newState, currentTarget: { style } }) => {
          const { bottom = 0, left = 0 } = button.current?.getBoundingClientRect() ?? {};
          style.top = `${window.scrollY + bottom + 4}px`;
          style.left = `min(${left}px, 100vw - 15.5rem)`;
          setOpen(newState === 'open');
        }}
        className="absolute inset-auto w-60 rounded-xl border bg-white p-2 text-ink shadow-float"
      >
        {open && <Choices {...props} />}
      </div>
    </>
  );
}

export function FilterBar({ grid }: { grid: Grid }): ReactNode {
  const { search, filters } = useSelection(grid.state, ({ view }) => view);
  return (
    <div role="search" aria-label="Filters" className="flex flex-wrap items-center gap-1">
      <div className="relative mr-1 w-44 max-sm:w-full">
        <Search aria-hidden className="pointer-events-none absolute top-2 left-2.5 size-4 text-muted" />
        <input
          type="search"
          aria-label="Search the table"
          placeholder="Search"
          className="control min-h-8 py-1 pl-8"
          value={search}
          onChange={(event) => grid.setView({ search: event.target.value })}
        />
      </div>
      {grid.columns
        .filter(({ type }) => type === 'name' || type === 'choice')
        .map((column) => (
          <Filter key={column.name} grid={grid} column={column} chosen={filters[column.name]} />
        ))}
      {(search || Object.keys(filters).length > 0) && (
        <button type="button" className="link ml-1" onClick={() => grid.setView({ search: '', filters: {} })}>
          Show all
        </button>
      )}
    </div>
  );
}
