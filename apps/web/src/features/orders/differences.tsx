import { TABLES } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { graphql, useAction, useLiveQuery, type FragmentOf } from '@/lib/graphql';
import { useFormat, useMay, useSeesPrices } from '@/lib/session';
import { href } from '@/lib/url';
import { Button, ButtonLink, Notice, Table } from '@/ui';

const Differences = graphql(`
  fragment OrderDifferenceList on OrderDifferences {
    count
    message
    items @include(if: $prices) {
      order
      period
      segment
      medium
      vehicle
      slot
      product
      ordered
      booked
      columns
    }
  }
`);

const ScenarioQuery = graphql(
  `
    query ScenarioOrderDifferences($id: ID!, $prices: Boolean!) {
      scenario(id: $id) {
        id
        canEdit
        archivedAt
        orderDifferences {
          ...OrderDifferenceList
        }
      }
    }
  `,
  [Differences],
);

const PlanQuery = graphql(
  `
    query PlanOrderDifferences($id: ID!, $prices: Boolean!) {
      plan(id: $id) {
        id
        scenario {
          id
        }
        orderDifferences {
          ...OrderDifferenceList
        }
      }
    }
  `,
  [Differences],
);

const AlignBookings = graphql(`
  mutation AlignBookings($id: ID!) {
    alignBookings(scenarioId: $id) {
      id
    }
  }
`);

const labelOf = (column: string): string => TABLES.bookings.values.find(({ name }) => name === column)?.label ?? column;

function DifferenceList({ count, message, items }: FragmentOf<typeof Differences>): ReactNode {
  const format = useFormat();
  if (!items) return <p>{message}</p>;
  return (
    <>
      <p>{message}</p>
      <details className="mt-1 print:hidden">
        <summary className="font-medium">
          {items.length < count ? `Show the first ${format.count(items.length, 'line')}` : 'Show the lines'}
        </summary>
        <div className="mt-2 overflow-clip rounded-lg bg-white text-ink">
          <Table
            fold
            label="Bookings that differ from the orders"
            rows={items}
            columns={[
              { header: 'Order', cell: ({ order }) => <span className="whitespace-nowrap">{order}</span> },
              {
                header: 'Line',
                cell: ({ period, segment, medium, vehicle, slot, product }) =>
                  [period, segment, medium, vehicle, slot, product].filter(Boolean).join(' · '),
              },
              { header: 'Ordered', numeric: true, cell: ({ ordered }) => format.number(ordered) },
              { header: 'Booked here', numeric: true, cell: ({ booked }) => format.number(booked) },
              {
                header: 'What differs',
                cell: ({ booked, columns }) =>
                  booked === 0 && columns.length !== 1 ? 'It is missing' : columns.map(labelOf).join(', '),
              },
            ]}
          />
        </div>
      </details>
    </>
  );
}

/** Tells where a scenario's bookings are not those of the issued orders, and mends it. */
export function ScenarioOrderNotice({ scenarioId: id }: { scenarioId: string }): ReactNode {
  const prices = useSeesPrices();
  const [{ data }] = useLiveQuery({ query: ScenarioQuery, variables: { id, prices } });
  const [align, { fetching }] = useAction(AlignBookings, { success: 'The bookings now agree with the orders.' });
  if (!data?.scenario.orderDifferences || data.scenario.archivedAt) return null;
  return (
    <Notice
      tone="warn"
      className="mb-5 items-start!"
      title="This scenario's bookings disagree with the issued orders"
      action={
        prices &&
        data.scenario.canEdit && (
          <Button size="sm" busy={fetching} onClick={() => void align({ id })}>
            Bring them into line
          </Button>
        )
      }
    >
      <DifferenceList {...data.scenario.orderDifferences} />
    </Notice>
  );
}

/** Warns whoever reads, submits or approves a plan that did not know of today's orders. */
export function PlanOrderNotice({ planId: id, className }: { planId: string; className?: string }): ReactNode {
  const may = useMay();
  const prices = useSeesPrices();
  const [{ data }] = useLiveQuery({ query: PlanQuery, variables: { id, prices } });
  if (!data?.plan.orderDifferences) return null;
  return (
    <Notice
      tone="warn"
      className={`items-start! ${className ?? ''}`}
      title="This plan's bookings disagree with the issued orders"
      action={
        may('EDIT') && (
          <ButtonLink size="sm" href={href('/scenario', { id: data.plan.scenario.id })}>
            Open the scenario
          </ButtonLink>
        )
      }
    >
      <DifferenceList {...data.plan.orderDifferences} />
    </Notice>
  );
}
