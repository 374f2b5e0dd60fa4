import type { LineKey } from '@reachplan/model';
import { useEffect, useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { nameOf, type Format } from '@/lib/format';
import { graphql, type ResultOf, type VariablesOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { setParams, useChoice, useParam } from '@/lib/url';
import { Badge, Card, EmptyState, Link, Pager, QueryView, Select, Stack, Table, TextField, type Column } from '@/ui';
import { ADJUSTMENTS, REACH_EARNED } from './breakdown';
import { LineFilterBar, linesHref, useLineFilter } from './line-filter';
import { MemberName } from './member-name';
import { Bought, needsUnits, writeQuantity } from './quantity';

export const PlanLines = graphql(
  `
    query PlanLines(
      $id: ID!
      $filter: LineFilter
      $orderBy: LineOrder!
      $descending: Boolean!
      $first: Int!
      $offset: Int!
    ) {
      plan(id: $id) {
        id
        lines(filter: $filter, orderBy: $orderBy, descending: $descending, first: $first, offset: $offset) {
          totalCount
          sum {
            bought {
              ...Bought
            }
            spend
            reach
            costPerThousand
          }
          adjustments {
            kind
            spend
            reach
          }
          total {
            spend
            reach
            costPerThousand
          }
          items {
            period
            segment
            medium
            vehicle
            slot
            product
            insertions
            bought {
              ...Bought
            }
            spend
            reach
            costPerThousand
            min
            max
            position
          }
        }
      }
    }
  `,
  [Bought],
);

type Lines = ResultOf<typeof PlanLines>['plan']['lines'];
type Line = Lines['items'][number];
type Order = VariablesOf<typeof PlanLines>['orderBy'];

const PAGE_SIZE = 50;
const TYPING_PAUSE_MS = 250;
const POSITIONS: Record<Line['position'], string> = {
  MINIMUM: 'At minimum',
  MAXIMUM: 'At maximum',
  BETWEEN: 'Between limits',
  FIXED: 'Fixed',
  ACTUAL: 'Actual',
};
const POSITION_NAMES = Object.keys(POSITIONS) as Line['position'][];

/** "Channel 1 · Prime time". */
export function vehicleAndSlot({ vehicle, slot }: Pick<LineKey, 'vehicle' | 'slot'>): string {
  return nameOf([vehicle, slot].filter(Boolean).join(' · '));
}

/** "T1 · North · Radio · Drive FM · Breakfast". */
export function placementOf(line: Omit<LineKey, 'product'>): string {
  return [line.period, line.segment, line.medium, vehicleAndSlot(line)].filter(Boolean).join(' · ');
}

/** A line's limits are in insertions, each of which is 1,000 impressions where it is bought by the thousand. */
function limitsOf({ min, max, bought }: Line, format: Format): string {
  const unit = bought.unit === 'IMPRESSIONS' ? ', in thousands' : '';
  return `At least ${format.number(min)}${max === null ? '' : `, at most ${format.number(max)}`}${unit}`;
}

/** On a phone this stands in for four columns, so that the figures stay on view. */
function PlaceOnPhone({ line }: { line: Line }): ReactNode {
  return (
    <span className="whitespace-normal md:hidden print:hidden">
      <span className="ml-2 font-medium">
        <MemberName dimension="product" name={line.product} />
      </span>
      <span className="block text-xs text-muted">
        {[line.segment, line.medium, vehicleAndSlot(line)].filter(Boolean).join(' · ')}
      </span>
    </span>
  );
}

interface LineTableProps {
  label: string;
  lines: Lines;
  withTotals?: boolean;
  sortOf?: (order: Order) => Column<Line>['sort'];
}

/** The foot of a column: the lines, each kind of adjustment, and their total. With no adjustments, only the total. */
function Foot({ rows }: { rows: string[] }): ReactNode {
  return rows.map((text, index) => (
    <div key={index} className={index < rows.length - 1 ? 'pb-2 font-normal whitespace-nowrap' : undefined}>
      {text}
    </div>
  ));
}

function LineTable({
  label,
  lines: { items, sum, adjustments, total },
  withTotals,
  sortOf,
}: LineTableProps): ReactNode {
  const format = useFormat();
  const withUnits = needsUnits([sum.bought]);
  const feet = [
    ...(adjustments.length > 0 ? [{ ...sum, label: 'All lines' }] : []),
    ...adjustments.map((row) => ({ ...row, bought: null, costPerThousand: null, label: ADJUSTMENTS[row.kind] })),
    { ...total, bought: sum.bought, label: 'Total' },
  ];
  const figure = (
    header: string,
    order: Order,
    write: (amounts: Omit<(typeof feet)[number], 'label'>) => string,
  ): Column<Line> => ({
    header,
    numeric: true,
    secondary: order === 'REACH' || order === 'COST_PER_THOUSAND',
    cell: write,
    footer: withTotals ? <Foot rows={feet.map(write)} /> : undefined,
    sort: sortOf?.(order),
  });

  return (
    <Table
      label={label}
      rows={items}
      nowrap
      empty={<EmptyState title="No lines">Nothing that matches is bought in this plan.</EmptyState>}
      columns={[
        {
          header: 'Period',
          cell: (line) => (
            <>
              {line.period}
              <PlaceOnPhone line={line} />
            </>
          ),
          footer: withTotals ? <Foot rows={feet.map((foot) => foot.label)} /> : undefined,
          sort: sortOf?.('PLAN'),
        },
        {
          header: 'Product',
          secondary: true,
          cell: ({ product }) => <MemberName dimension="product" name={product} />,
        },
        { header: 'Segment', secondary: true, cell: ({ segment }) => nameOf(segment) },
        { header: 'Medium', secondary: true, cell: ({ medium }) => <MemberName dimension="medium" name={medium} /> },
        { header: 'Vehicle and slot', secondary: true, cell: vehicleAndSlot },
        figure(withUnits ? 'Bought' : 'Insertions', 'INSERTIONS', ({ bought }) =>
          writeQuantity(bought, withUnits, format),
        ),
        figure('Spend', 'SPEND', ({ spend }) => format.money(spend)),
        figure(REACH_EARNED.label, 'REACH', ({ reach }) => format.number(reach)),
        figure('Cost per 1,000', 'COST_PER_THOUSAND', ({ costPerThousand }) => format.price(costPerThousand)),
        {
          header: 'Limits',
          secondary: true,
          cell: (line) => (
            <Badge tone={line.position === 'MAXIMUM' ? 'info' : 'neutral'} title={limitsOf(line, format)}>
              {POSITIONS[line.position]}
            </Badge>
          ),
        },
      ]}
    />
  );
}

export function LargestLines({ planId }: { planId: string }): ReactNode {
  const format = useFormat();
  const query = useQuery({
    query: PlanLines,
    variables: { id: planId, orderBy: 'SPEND', descending: true, first: 10, offset: 0 },
  });
  return (
    <QueryView query={query}>
      {({ plan: { lines } }) => (
        <Card
          flush
          className="break-inside-avoid"
          title="Insertions"
          description="The lines with the largest spend"
          actions={
            <Link className="link" href={linesHref(planId, {})}>
              All {format.count(lines.totalCount, 'line')}
            </Link>
          }
        >
          <LineTable label="Largest lines" lines={lines} />
        </Card>
      )}
    </QueryView>
  );
}

export function SearchField({ search }: { search: string }): ReactNode {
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
  const keys = useLineFilter();
  const search = useParam('search') ?? '';
  const offset = Math.max(0, Number(useParam('offset')) | 0);
  const [position] = useChoice('position', ['', ...POSITION_NAMES]);
  const [orderBy] = useChoice('sort', ['PLAN', 'INSERTIONS', 'SPEND', 'REACH', 'COST_PER_THOUSAND']);
  const descending = useParam('descending') !== null;
  const filter = { ...keys, search, position: position || null };
  const query = useQuery({
    query: PlanLines,
    variables: { id: planId, filter, orderBy, descending, first: PAGE_SIZE, offset },
  });

  function sortOf(order: Order): Column<Line>['sort'] {
    const nextDescends = order === orderBy ? !descending : order !== 'PLAN';
    return {
      direction: order !== orderBy ? undefined : descending ? 'descending' : 'ascending',
      onSort: () => setParams({ sort: order, descending: nextDescends ? 1 : null, offset: null }),
    };
  }

  return (
    <Stack>
      <LineFilterBar planId={planId}>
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
        description="One line for each product in each placement. Its reach earned includes what it brings to other products. Totals cover every page."
      >
        <QueryView query={query}>
          {({ plan: { lines } }) => (
            <>
              <LineTable withTotals label="Lines" lines={lines} sortOf={sortOf} />
              <Pager
                offset={offset}
                pageSize={PAGE_SIZE}
                total={lines.totalCount}
                onChange={(next) => setParams({ offset: next || null })}
              />
            </>
          )}
        </QueryView>
      </Card>
    </Stack>
  );
}
