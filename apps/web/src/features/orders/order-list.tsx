import { countChanges, issueDay, moneyWriter } from '@reachplan/files/order';
import type { ReactNode } from 'react';
import { errorMessage } from '@/lib/errors';
import { nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Badge, Card, Link, Notice, Table } from '@/ui';
import { BookButton } from './book-button';
import type { BookedPlan } from './book-dialog';
import { dayRangeWriter, periodRange } from './day-range';
import { changeCount, orderHref } from './order-data';
import { useStanding, type Standing } from './standing';

export const ListedOrder = graphql(`
  fragment ListedOrder on Order {
    id
    number
    vendor
    latest {
      id
      revision
      issuedAt
      currency
      decimals
      firstPeriod
      lastPeriod
      start
      end
      totals {
        net
        fees
      }
    }
  }
`);

type Order = FragmentOf<typeof ListedOrder>;

function OrderState({ id, standing }: { id: string; standing: Standing }): ReactNode {
  const { locale } = useFormat();
  const own = standing.ordered.find(({ order }) => order?.id === id);
  if (!own || changeCount(own.changed) === 0) return <Badge tone="good">Up to date</Badge>;
  if (!own.behind) return <Badge>More to book</Badge>;
  return (
    <>
      <Badge tone="warn">Behind the plan</Badge>
      <span className="mt-0.5 block text-xs text-muted">Needs {countChanges(own.changed, locale)}</span>
    </>
  );
}

export function OrderList({ orders, plan }: { orders: Order[]; plan: BookedPlan }): ReactNode {
  const format = useFormat();
  const [{ data: standing, error }] = useStanding(plan.id);
  const days = dayRangeWriter(format.locale);
  const behind = standing?.ordered.filter((vendor) => vendor.behind).length ?? 0;
  const unbooked = standing?.periods.filter(({ closed, unbookedLines }) => !closed && unbookedLines > 0);
  const amount = (header: string, figure: 'net' | 'fees') => ({
    header,
    numeric: true,
    cell: ({ latest }: Order) => moneyWriter(latest, format.locale)(latest.totals[figure]),
    footer:
      orders.every(({ latest }) => latest.currency === format.currency) &&
      format.price(orders.reduce((sum, { latest }) => sum + latest.totals[figure], 0)),
  });

  return (
    <>
      {error && (
        <Notice tone="bad" title="The orders could not be set against the plan of record">
          {errorMessage(error)}
        </Notice>
      )}
      {behind > 0 && (
        <Notice
          tone="warn"
          title={`${format.count(behind, 'order is', 'orders are')} behind the plan of record`}
          action={<BookButton plan={plan} label="Revise orders" />}
        >
          Vendors will run what they have on order until they get a revision.
        </Notice>
      )}
      <Card
        flush
        title={format.count(orders.length, 'order')}
        description={
          unbooked &&
          (unbooked.length > 0
            ? `The plan has more to book or revise in ${periodRange(unbooked[0].period, unbooked[unbooked.length - 1].period)}.`
            : 'Every open period of the plan is booked.')
        }
      >
        <div data-loading={standing || error ? undefined : ''}>
          <Table
            label="Orders"
            stack={2}
            rows={orders}
            rowKey={({ id }) => id}
            columns={[
              {
                header: 'Order',
                cell: ({ id, number }) => (
                  <Link className="link whitespace-nowrap" href={orderHref(id)}>
                    {number}
                  </Link>
                ),
                footer: 'Total',
              },
              { header: 'Vendor', cell: ({ vendor }) => <span className="font-medium">{nameOf(vendor)}</span> },
              { header: 'Revision', numeric: true, cell: ({ latest }) => latest.revision },
              {
                header: 'Issued',
                cell: ({ latest }) => <span className="whitespace-nowrap">{format.date(issueDay(latest))}</span>,
              },
              {
                header: 'Runs',
                cell: ({ latest: { start, end, firstPeriod, lastPeriod } }) =>
                  start && end ? days(start, end) : periodRange(firstPeriod, lastPeriod) || 'Cancelled',
              },
              { header: 'State', cell: ({ id }) => standing && <OrderState id={id} standing={standing} /> },
              orders.some(({ latest }) => latest.totals.fees !== 0) && amount('Fees', 'fees'),
              amount('Net', 'net'),
            ]}
          />
        </div>
      </Card>
    </>
  );
}
