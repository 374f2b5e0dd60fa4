import { useEffect, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { setParams, useChoice, useParam } from '@/lib/url';
import { Card, Link, Pager, QueryView, Select, Stack, TextField, type Column } from '@/ui';
import { LineFilterBar, linesHref, useLineFilter } from './line-filter';
import { useLineScope } from './line-scope';
import { LineTable } from './line-table';
import { PlanLines, POSITIONS, variablesOf, type Line, type Order, type Row } from './lines-data';

const PAGE_SIZE = 50;
const TYPING_PAUSE_MS = 250;
const POSITION_NAMES = Object.keys(POSITIONS) as Line['position'][];

export function LargestLines({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const scope = useLineScope(planId, {}, 'whole');
  const query = useQuery({
    query: PlanLines,
    pause: scope.pending,
    variables: {
      id: planId,
      ...variablesOf(scope),
      prices: true,
      orderBy: 'SPEND',
      descending: true,
      first: 10,
      offset: 0,
    },
  });
  return (
    <QueryView query={query}>
      {({ plan }) => (
        <Card
          flush
          className="break-inside-avoid"
          title="Insertions"
          description={`The lines with the largest spend${plan.linesBy ? ` in a ${scope.choice.noun}` : ''}`}
          actions={
            <Link className="link" href={linesHref(planId, {})}>
              All {format.count((plan.linesBy ?? plan.lines).totalCount, 'line')}
            </Link>
          }
        >
          <LineTable label="Largest lines" plan={plan} choice={scope.choice} />
        </Card>
      )}
    </QueryView>
  );
}

function SearchField({ search }: { search: string }): ReactNode {
  const [typed, setTyped] = useState<string | null>(null);
  useEffect(() => {
    if (typed === null) return undefined;
    const timer = setTimeout(() => setParams({ search: typed || null, offset: null }), TYPING_PAUSE_MS);
    return () => clearTimeout(timer);
  }, [typed]);

  return (
    <TextField
      hideLabel
      label="Search lines"
      type="search"
      placeholder="Search"
      className="min-w-36 flex-1 sm:max-w-64"
      value={typed ?? search}
      onChange={(event) => setTyped(event.target.value)}
    />
  );
}

export function LinesView({ planId }: { planId: string }): ReactNode {
  const keys = useLineFilter('whole');
  const prices = useSeesPrices();

  const search = useParam('search') ?? '';
  const offset = Math.max(0, Number(useParam('offset')) | 0);
  const [position] = useChoice('position', ['', ...POSITION_NAMES]);
  const [orderBy] = useChoice(
    'sort',
    prices ? ['PLAN', 'INSERTIONS', 'SPEND', 'REACH', 'COST_PER_THOUSAND'] : ['PLAN', 'INSERTIONS', 'REACH'],
  );
  const descending = useParam('descending') !== null;
  const scope = useLineScope(planId, keys, 'whole');
  const filter = { ...scope.variables.filter, search, position: position || null };
  const query = useQuery({
    query: PlanLines,
    pause: scope.pending,
    variables: { id: planId, ...variablesOf(scope), prices, filter, orderBy, descending, first: PAGE_SIZE, offset },
  });

  function sortOf(order: Order): Column<Row>['sort'] {
    const nextDescends = order === orderBy ? !descending : order !== 'PLAN';
    return {
      direction: order !== orderBy ? undefined : descending ? 'descending' : 'ascending',
      onSort: () => setParams({ sort: order, descending: nextDescends ? 1 : null, offset: null }),
    };
  }

  return (
    <Stack>
      <LineFilterBar planId={planId} showing="whole">
        <Select
          hideLabel
          label="Limits"
          className="min-w-36 flex-1 sm:w-40 sm:flex-none"
          value={position}
          onChange={(event) => setParams({ position: event.target.value || null, offset: null })}
        >
          <option value="">Any limits</option>
          {POSITION_NAMES.map((name) => (
            <option key={name} value={name}>
              {POSITIONS[name]}
            </option>
          ))}
        </Select>
        <SearchField search={search} />
      </LineFilterBar>
      <Card
        flush
        title="Insertions"
        description={`One line for each product in each placement${scope.choice.offered ? ` and ${scope.choice.noun}` : ''}. Its reach earned includes what it brings to other products. Totals cover every page.`}
      >
        <QueryView query={query}>
          {({ plan }) => (
            <>
              <LineTable withTotals label="Lines" plan={plan} choice={scope.choice} sortOf={sortOf} />
              <Pager
                offset={offset}
                pageSize={PAGE_SIZE}
                total={(plan.linesBy ?? plan.lines).totalCount}
                onChange={(next) => setParams({ offset: next || null })}
              />
            </>
          )}
        </QueryView>
      </Card>
    </Stack>
  );
}
