import { changesTable, countChanges } from '@reachplan/files/order';
import { useState, type ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Button, Checkbox, Delta, Table } from '@/ui';
import type { Preview } from './booking-preview';
import { changeCount, fromApiChange } from './order-data';
import { OrderTable } from './paper-table';

type Vendor = Preview['vendors'][number];

function ChangedLines({ vendor: { vendor, order, revision, changes, changed } }: { vendor: Vendor }): ReactNode {
  const format = useFormat();
  const table =
    order &&
    revision &&
    changesTable({ changes: changes.map(fromApiChange), decimals: order.latest.decimals, revision });
  if (!table) return null;
  const partial = changes.length < changeCount(changed);
  return (
    <div className="rounded-xl border p-3">
      <h3 className="mb-1 font-semibold">
        What changes for {nameOf(vendor)}
        {partial && `: the first ${format.count(changes.length, 'line')}`}
      </h3>
      <OrderTable key={vendor} table={table} partial={partial} />
    </div>
  );
}

interface Props {
  preview: Preview;
  chosen: string[];
  onChange: (chosen: string[]) => void;
}

/** Each vendor, with what it would get in the chosen periods. */
export function VendorChoice({ preview: { vendors, changed: all }, chosen, onChange }: Props): ReactNode {
  const format = useFormat();
  const [opened, setOpened] = useState<string>();
  const detailed = vendors.find(({ vendor }) => vendor === opened);
  const allowed = vendors.filter(({ mayBook }) => mayBook).map(({ vendor }) => vendor);
  const allChosen = allowed.every((vendor) => chosen.includes(vendor));
  const revises = vendors.some(({ order }) => order);

  return (
    <>
      <div className="overflow-clip rounded-xl border [&_td]:py-1.5 [&_thead_tr]:border-t-0">
        <Table
          label="Vendors"
          stack={2}
          rows={vendors}
          rowKey={({ vendor }) => vendor}
          columns={[
            {
              header: 'Vendor',
              cell: ({ vendor, mayBook }) => (
                <Checkbox
                  label={nameOf(vendor)}
                  className="align-middle font-medium"
                  checked={chosen.includes(vendor)}
                  disabled={!mayBook && !chosen.includes(vendor)}
                  onChange={({ target }) =>
                    onChange(target.checked ? [...chosen, vendor] : chosen.filter((other) => other !== vendor))
                  }
                />
              ),
              footer: 'Chosen vendors',
            },
            {
              header: 'Gets',
              cell: ({ order, revision, mayBook }) => {
                if (revision === null) return <span className="text-muted">Nothing new</span>;
                if (!mayBook) return <span className="text-muted">Outside your teams</span>;
                return order ? `${order.number}, revision ${revision}` : 'A new order';
              },
            },
            {
              header: 'Lines',
              ownLine: true,
              cell: ({ vendor, order, changed }) =>
                order && changeCount(changed) > 0 ? (
                  <button
                    type="button"
                    className="link text-left"
                    aria-expanded={opened === vendor}
                    onClick={() => setOpened(opened === vendor ? undefined : vendor)}
                  >
                    {countChanges(changed, format.locale)}
                  </button>
                ) : (
                  countChanges(changed, format.locale)
                ),
            },
            revises && {
              header: 'Change in net',
              numeric: true,
              cell: ({ changed }) => <Delta value={changed.net} format={format.price} />,
              footer: <Delta value={all.net} format={format.price} />,
            },
            (revises || vendors.some(({ changed }) => changed.fees !== 0)) && {
              header: 'Fees',
              numeric: true,
              cell: ({ changed }) => format.price(changed.fees || null),
              footer: format.price(all.fees),
            },
            {
              header: revises ? 'Net afterwards' : 'Net',
              numeric: true,
              cell: ({ net }) => format.price(net),
              footer: format.price(vendors.reduce((sum, vendor) => sum + (vendor.chosen ? vendor.net : 0), 0)),
            },
          ]}
        />
      </div>
      {allowed.length > 1 && (
        <Button size="sm" onClick={() => onChange(allChosen ? [] : allowed)}>
          {allChosen ? 'Choose no vendors' : 'Choose all vendors'}
        </Button>
      )}
      {detailed && <ChangedLines vendor={detailed} />}
    </>
  );
}
