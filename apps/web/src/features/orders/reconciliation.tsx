import { moneyWriter } from '@reachplan/files/order';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Card, Notice, QueryView, Table } from '@/ui';

const ReconciliationQuery = graphql(`
  query Reconciliation($cycleId: ID!) {
    cycle(id: $cycleId) {
      id
      reconciliation {
        decimals
        parts {
          kind
          label
          amount
        }
        total
        planTotal
        difference
      }
    }
  }
`);

type Figures = NonNullable<ResultOf<typeof ReconciliationQuery>['cycle']['reconciliation']>;

const MEANINGS: Record<Figures['parts'][number]['kind'], string> = {
  NET: 'The latest revision of each order, after discount and before tax.',
  COMMISSION: 'It is part of the plan, and on no order.',
  FEES: 'For what has been cancelled.',
  CREDITS: 'Rebates that the plan earns from volume deals.',
  FIXED_COSTS: 'Costs of the plan that no vendor is sent an order for.',
  WITHOUT_ORDER: 'Rows of the Bookings table that are on none of these orders.',
  NOT_BOOKED: 'What booking the rest of the plan would add, or take away.',
  CLOSED_PERIODS: 'What closed periods cost, less what was ordered for them.',
  ROUNDING: 'Each line of an order is rounded, and the plan keeps four decimals.',
};

function Sum({ decimals, parts, total, planTotal, difference }: Figures): ReactNode {
  const { locale, currency } = useFormat();
  const money = moneyWriter({ currency, decimals }, locale);
  return (
    <>
      <Table
        label="Orders against the plan"
        rows={parts}
        rowKey={({ kind }) => kind}
        columns={[
          { header: 'Part', cell: ({ label }) => <span className="font-medium">{label}</span>, footer: 'Total' },
          {
            header: 'What it is',
            secondary: true,
            cell: ({ kind }) => <span className="text-muted">{MEANINGS[kind]}</span>,
          },
          { header: 'Amount', numeric: true, cell: ({ amount }) => money(amount), footer: money(total) },
        ]}
      />
      {difference === 0 ? (
        <Notice tone="good" className="m-4 mt-1 sm:mx-5">
          This is exactly what the plan of record spends: {money(planTotal)}.
        </Notice>
      ) : (
        <Notice tone="bad" className="m-4 mt-1 sm:mx-5" title="The orders and the plan do not agree">
          The plan of record spends {money(planTotal)}, which is {money(Math.abs(difference))}{' '}
          {difference > 0 ? 'more' : 'less'} than this total. Its bookings may not be those of the issued orders. Bring
          its scenario into line with them, then plan again and approve the new plan.
        </Notice>
      )}
    </>
  );
}

export function Reconciliation({ cycleId }: { cycleId: string }): ReactNode {
  const query = useLiveQuery({ query: ReconciliationQuery, variables: { cycleId }, requestPolicy: 'network-only' });
  const [{ data, fetching, stale }] = query;
  return (
    <Card
      flush
      title="Orders against the plan"
      description="How the orders add up to the plan of record's spend."
      actions={
        data &&
        (fetching || stale) && (
          <span data-loading className="text-muted">
            Updating…
          </span>
        )
      }
    >
      <QueryView query={query}>{({ cycle }) => cycle.reconciliation && <Sum {...cycle.reconciliation} />}</QueryView>
    </Card>
  );
}
