import type { ReactNode } from 'react';
import { inWords, nameOf, type Format } from '@/lib/format';
import { useFormat, useSeesPrices } from '@/lib/session';
import { Badge, EmptyState, Link, Table, type Column } from '@/ui';
import { nounOf } from '../calendar/grains';
import type { GrainChoice } from '../calendar/use-grain';
import { ADJUSTMENTS, REACH_EARNED } from './breakdown';
import { linesHref } from './line-filter';
import { POSITIONS, rowsOf, vehicleAndSlot, type Answer, type Line, type Order, type Row } from './lines-data';
import { MemberName } from './member-name';
import { needsUnits, writeQuantity } from './quantity';

/** A line's limits are in insertions, each of which is 1,000 impressions where it is bought by the thousand. */
function limitsOf({ min, max, bought }: Line, format: Format): string {
  const unit = bought.unit === 'IMPRESSIONS' ? ', in thousands' : '';
  return `At least ${format.number(min)}${max === null ? '' : `, at most ${format.number(max)}`}${unit}`;
}

/** On a phone this stands in for four columns, so that the figures stay on view. */
function PlaceOnPhone({ line }: { line: Row }): ReactNode {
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
  plan: Answer;
  choice: GrainChoice;
  withTotals?: boolean;
  sortOf?: (order: Order) => Column<Row>['sort'];
}

/** The foot of a column: the lines, each kind of adjustment, and their total. With no adjustments, only the total. */
function Foot({ rows }: { rows: string[] }): ReactNode {
  return rows.map((text, index) => (
    <div key={index} className={index < rows.length - 1 ? 'pb-2 font-normal whitespace-nowrap' : undefined}>
      {text}
    </div>
  ));
}

export function LineTable({ label, plan, choice, withTotals, sortOf }: LineTableProps): ReactNode {
  const format = useFormat();
  const prices = useSeesPrices();
  const { sum, total } = plan.lines;
  const adjustments = plan.lines.adjustments.filter(({ reach }) => prices || reach !== 0);
  const periodNoun = nounOf(choice.calendar, 'week');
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
  ): Column<Row> => ({
    header,
    numeric: true,
    secondary: order === 'REACH' || order === 'COST_PER_THOUSAND',
    // A long unit goes under its figure, or the last columns would not fit.
    cell: (row) => (order === 'INSERTIONS' ? <span className="whitespace-normal">{write(row)}</span> : write(row)),
    footer: withTotals ? <Foot rows={feet.map(write)} /> : undefined,
    sort: sortOf?.(order),
  });

  function weeksOf(row: Row): ReactNode {
    const { period, segment, medium, vehicle, slot, product } = row;
    const link = linesHref(plan.id, { period, segment, medium, vehicle, slot, product }, 'week');
    return (
      'lineCount' in row && (
        <Link className="link ml-2 text-xs whitespace-nowrap" href={link}>
          {format.count(row.lineCount, periodNoun)}
        </Link>
      )
    );
  }

  return (
    <Table
      label={label}
      rows={rowsOf(plan)}
      nowrap
      empty={<EmptyState title="No lines">Nothing that matches is bought in this plan.</EmptyState>}
      columns={[
        {
          header: inWords(choice.noun),
          cell: (line) => (
            <>
              {line.period}
              {weeksOf(line)}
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
        !choice.offered && { header: 'Segment', secondary: true, cell: ({ segment }) => nameOf(segment) },
        { header: 'Medium', secondary: true, cell: ({ medium }) => <MemberName dimension="medium" name={medium} /> },
        {
          header: choice.offered ? 'Placement' : 'Vehicle and slot',
          secondary: true,
          cell: (row) => (
            <>
              {vehicleAndSlot(row)}
              {choice.offered && <span className="block text-xs text-muted">{row.segment}</span>}
            </>
          ),
        },
        figure(withUnits ? 'Bought' : 'Insertions', 'INSERTIONS', ({ bought }) =>
          writeQuantity(bought, withUnits, format),
        ),
        prices && figure('Spend', 'SPEND', ({ spend }) => format.money(spend)),
        figure(REACH_EARNED.label, 'REACH', ({ reach }) => format.number(reach)),
        prices && figure('Cost per 1,000', 'COST_PER_THOUSAND', ({ costPerThousand }) => format.price(costPerThousand)),
        !plan.linesBy && {
          header: 'Limits',
          secondary: true,
          cell: (row) =>
            'position' in row && (
              <Badge tone={row.position === 'MAXIMUM' ? 'info' : 'neutral'} title={limitsOf(row, format)}>
                {POSITIONS[row.position]}
              </Badge>
            ),
        },
      ]}
    />
  );
}
