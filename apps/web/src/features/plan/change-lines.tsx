import { Download } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useClient, useQuery } from 'urql';
import { downloadCsv } from '@/lib/download';
import { errorMessage } from '@/lib/errors';
import { graphql, type ResultOf, type VariablesOf } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { toast } from '@/lib/toast';
import { Button, Delta, Pager, QueryView, Table } from '@/ui';
import { vehicleAndSlot } from './lines-data';
import { MemberName } from './member-name';
import { Bought, UNIT_NAMES } from './quantity';

const ChangeLines = graphql(
  `
    query ChangeLines($id: ID!, $filter: ChangeFilter, $first: Int!, $offset: Int!, $prices: Boolean!) {
      plan(id: $id) {
        id
        changes(filter: $filter, first: $first, offset: $offset) {
          period
          segment
          medium
          vehicle
          slot
          product
          vendor
          withdrawn
          boughtFrom {
            ...Bought
          }
          boughtTo {
            ...Bought
          }
          spend @include(if: $prices)
          fee @include(if: $prices)
        }
      }
    }
  `,
  [Bought],
);

type Change = ResultOf<typeof ChangeLines>['plan']['changes'][number];

const PAGE_SIZE = 25;
const DOWNLOAD_PAGE_SIZE = 10_000;

/** A line that is off the rate card no longer says what it was bought in. */
function unitOf({ withdrawn, boughtTo }: Change): string {
  return withdrawn ? 'insertions' : `${UNIT_NAMES[boughtTo.unit]}s`;
}

interface ChangedLinesProps {
  planId: string;
  label: string;
  filter: VariablesOf<typeof ChangeLines>['filter'];
  count: number;
  withFees: boolean;
}

export function ChangedLinesOf({ planId, label, filter, count, withFees }: ChangedLinesProps): ReactNode {
  const format = useFormat();
  const prices = useSeesPrices();
  const [offset, setOffset] = useState(0);
  const query = useQuery({ query: ChangeLines, variables: { id: planId, filter, first: PAGE_SIZE, offset, prices } });
  return (
    <div className="mx-2 mb-3 overflow-clip rounded-lg border text-[0.8125rem] sm:mx-5 [&_thead_tr]:border-t-0">
      <QueryView query={query}>
        {({ plan }) => (
          <Table
            label={`Changed lines: ${label}`}
            rows={plan.changes}
            stack={3}
            columns={[
              { header: 'Period', cell: ({ period }) => period },
              {
                header: 'Product',
                ownLine: true,
                cell: ({ product }) => <MemberName dimension="product" name={product} />,
              },
              {
                header: 'Placement',
                ownLine: true,
                cell: (line) => [line.segment, line.medium, vehicleAndSlot(line)].filter(Boolean).join(' · '),
              },
              { header: 'Was', numeric: true, cell: ({ boughtFrom }) => format.number(boughtFrom.amount, 2) },
              { header: 'Now', numeric: true, cell: ({ boughtTo }) => format.number(boughtTo.amount, 2) },
              { header: 'Unit', cell: (line) => <span className="text-muted">{unitOf(line)}</span> },
              prices && {
                header: 'Change',
                numeric: true,
                cell: ({ withdrawn, spend }) =>
                  withdrawn || spend === undefined ? 'No price today' : <Delta value={spend} format={format.money} />,
              },
              withFees && { header: 'Fee', numeric: true, cell: ({ fee }) => format.money(fee || null) },
            ]}
          />
        )}
      </QueryView>
      <Pager offset={offset} pageSize={PAGE_SIZE} total={count} onChange={setOffset} />
    </div>
  );
}

export function DownloadChanges({ planId, count }: { planId: string; count: number }): ReactNode {
  const client = useClient();
  const prices = useSeesPrices();

  const [busy, setBusy] = useState(false);

  async function download(): Promise<void> {
    const changes: Change[] = [];
    for (let offset = 0; offset < count; offset += DOWNLOAD_PAGE_SIZE) {
      const { data, error } = await client.query(ChangeLines, {
        id: planId,
        first: DOWNLOAD_PAGE_SIZE,
        offset,
        prices,
      });
      if (error) return toast.error(errorMessage(error));
      changes.push(...(data?.plan.changes ?? []));
    }
    downloadCsv('Changes', [
      [
        'Vendor',
        'Period',
        'Product',
        'Segment',
        'Medium',
        'Vehicle',
        'Slot',
        'Was',
        'Now',
        'Unit',
        ...(prices ? ['Change', 'Fee'] : []),
      ],
      ...changes.map((line) => [
        ...[line.vendor, line.period, line.product, line.segment, line.medium, line.vehicle, line.slot],
        ...[line.boughtFrom.amount, line.boughtTo.amount, unitOf(line)],
        ...(prices ? [line.withdrawn ? null : line.spend, line.fee] : []),
      ]),
    ]);
  }

  function start(): void {
    setBusy(true);
    void download().finally(() => setBusy(false));
  }

  return (
    <Button variant="ghost" size="sm" icon={Download} aria-label="Download data: Changes" busy={busy} onClick={start} />
  );
}
