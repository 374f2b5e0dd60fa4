import { BadgeCheck, ReceiptText } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useMay, useSession } from '@/lib/session';
import { href, setParams, useParam } from '@/lib/url';
import { ButtonLink, Card, EmptyState, Link, NeedsPrices, PageHeader, QueryView, Select, Stack } from '@/ui';
import { planTitle } from '../plan/plan-badges';
import { BookButton } from './book-button';
import { PlanOrderNotice } from './differences';
import { ListedOrder, OrderList } from './order-list';
import { Reconciliation } from './reconciliation';

const OrdersQuery = graphql(
  `
    query CycleOrders($id: ID!) {
      cycle(id: $id) {
        id
        orders {
          ...ListedOrder
        }
        planOfRecord {
          id
          name
          scenario {
            id
            name
            cycle {
              id
            }
          }
        }
      }
    }
  `,
  [ListedOrder],
);

function NothingApproved(): ReactNode {
  return (
    <Card>
      <EmptyState
        icon={BadgeCheck}
        title="No plan has been approved yet"
        action={<ButtonLink href="/scenarios">Open the scenarios</ButtonLink>}
      >
        Orders are booked from the plan of record. Solve a scenario and submit its plan first.
      </EmptyState>
    </Card>
  );
}

function CycleOrders({ cycle: { id, orders, planOfRecord: plan } }: ResultOf<typeof OrdersQuery>): ReactNode {
  const may = useMay();
  if (!plan) return <NothingApproved />;
  if (orders.length === 0) {
    return (
      <Card>
        <EmptyState
          icon={ReceiptText}
          title="Nothing has been booked yet"
          action={
            may('BOOK') && (
              <ButtonLink href={href('/scenario/tables', { id: plan.scenario.id, table: 'vendors' })}>
                Open the Vendors table
              </ButtonLink>
            )
          }
        >
          {may('BOOK')
            ? 'Choose Book to make a numbered order for each vendor, for the periods that you choose. Orders take their address, tax and cancellation terms from the Vendors table, so fill that in first.'
            : "When a planner books the plan of record, each vendor's order appears here."}
        </EmptyState>
      </Card>
    );
  }
  return (
    <Stack>
      <PlanOrderNotice planId={plan.id} />
      <OrderList key={plan.id} orders={orders} plan={plan} />
      <Reconciliation cycleId={id} />
    </Stack>
  );
}

function FirmOrders(): ReactNode {
  const approved = useSession().firm.cycles.filter(({ planOfRecord }) => planOfRecord);
  const askedId = useParam('cycle');
  const cycle = approved.find(({ id }) => id === askedId) ?? approved.at(-1);
  const query = useLiveQuery({ query: OrdersQuery, variables: { id: cycle?.id ?? '' }, pause: !cycle });
  const [{ data }] = query;
  // Until another cycle's answer comes, the query still holds this one's.
  const shown = data?.cycle.id === cycle?.id ? data : undefined;
  const plan = shown?.cycle.planOfRecord;

  return (
    <>
      <PageHeader
        title="Orders"
        description={
          plan && (
            <p>
              {cycle?.name} · The plan of record is{' '}
              <Link className="link" href={href('/plan', { id: plan.id })}>
                {planTitle(plan)}
              </Link>
            </p>
          )
        }
        actions={
          <>
            {approved.length > 1 && (
              <Select
                hideLabel
                label="Planning cycle"
                value={cycle?.id}
                onChange={({ target }) => setParams({ cycle: target.value })}
              >
                {approved.map(({ id, name }) => (
                  <option key={id} value={id}>
                    {name}
                  </option>
                ))}
              </Select>
            )}
            {plan && <BookButton plan={plan} />}
          </>
        }
      />
      {cycle ? (
        <QueryView query={[{ ...query[0], data: shown }, query[1]]}>
          {(answer) => <CycleOrders {...answer} />}
        </QueryView>
      ) : (
        <NothingApproved />
      )}
    </>
  );
}

export function OrdersPage(): ReactNode {
  return (
    <NeedsPrices title="Orders">
      <FirmOrders />
    </NeedsPrices>
  );
}
