import type { ColumnDefinition } from '@reachplan/model/tables';
import { ListFilter, Search } from 'lucide-react';
import { useId, useMemo, useRef, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { Button, Checkbox } from '@/ui';
import { CalendarSpans } from '../calendar/calendar-data';
import { GrainSwitch } from '../calendar/grain-switch';
import { useGrain } from '../calendar/use-grain';
import { useSelection } from './hooks';
import { fold } from './state/entries';
import type { Grid } from './state/grid';
import { bySpan } from './state/period-choices';
import { valuesIn } from './state/view';
import { blankMeaning } from './wording';

const MOST_LISTED = 200;

const ScenarioCalendar = graphql(
  `
    query ScenarioCalendar($id: ID!) {
      scenario(id: $id) {
        id
        calendar {
          ...CalendarSpans
        }
      }
    }
  `,
  [CalendarSpans],
);

interface FilterProps {
  scenarioId: string;
  grid: Grid;
  column: ColumnDefinition;
  chosen: ReadonlySet<string> | undefined;
}

function Choices({ scenarioId, grid, column, chosen }: FilterProps): ReactNode {
  const [search, setSearch] = useState('');
  const { notation, catalogue, groups } = grid.settings;
  const pause = column.dimension !== 'period';
  const [{ data, fetching }] = useQuery({ query: ScenarioCalendar, variables: { id: scenarioId }, pause });
  const choice = useGrain(data?.scenario.calendar);
  const values = useMemo(
    () => [...valuesIn(grid.lines, column.name, catalogue[column.dimension ?? ''])],
    [grid, column, catalogue],
  );
  const singles = values.map(([key, entry]) => ({
    label: notation.show(column, entry) || `(${blankMeaning(grid.sheet.table, column, notation) || 'blank'})`,
    keys: [key],
  }));
  const all = choice.grain === 'week' ? singles : bySpan(singles, choice.spans, groups);
  const found = all.filter(({ label, keys }) => [fold(label), ...keys].some((key) => key.includes(fold(search))));
  const countOf = (keys: string[]): number => keys.filter((key) => chosen?.has(key)).length;

  function toggle(keys: string[]): void {
    const next = new Set(chosen);
    const isOn = countOf(keys) === keys.length;
    for (const key of keys) next[isOn ? 'delete' : 'add'](key);
    const { [column.name]: _, ...others } = grid.state.get().view.filters;
    grid.setView({ filters: next.size > 0 ? { ...others, [column.name]: next } : others });
  }

  if (fetching && !data) return <p className="text-muted">Loading…</p>;
  return (
    <>
      <div className="mb-2 empty:hidden">
        <GrainSwitch choice={choice} />
      </div>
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
        {found.slice(0, MOST_LISTED).map(({ label, keys }) => (
          <Checkbox
            key={keys[0]}
            ref={(box) => {
              if (box) box.indeterminate = countOf(keys) > 0 && countOf(keys) < keys.length;
            }}
            label={label}
            checked={countOf(keys) === keys.length}
            onChange={() => toggle(keys)}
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

export function FilterBar({ grid, scenarioId }: Pick<FilterProps, 'grid' | 'scenarioId'>): ReactNode {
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
          <Filter key={column.name} scenarioId={scenarioId} grid={grid} column={column} chosen={filters[column.name]} />
        ))}
      {(search || Object.keys(filters).length > 0) && (
        <button type="button" className="link ml-1" onClick={() => grid.setView({ search: '', filters: {} })}>
          Show all
        </button>
      )}
    </div>
  );
}
