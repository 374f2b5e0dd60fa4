import { useState, type ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { graphql, useAction, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Button, FormDialog, Notice, QueryView, Select, Table } from '@/ui';
import { sum } from '../plan/figures';

const Preview = graphql(`
  query ClosingPreview($id: ID!, $period: String!) {
    closingPreview(scenarioId: $id, period: $period) {
      periods
      approved
      offRateCard
      vendors {
        vendor
        planned
        booked
        entered
        fromBookings
        unbooked
      }
    }
  }
`);

const CloseThrough = graphql(`
  mutation CloseThrough($id: ID!, $period: String!, $asPlanned: [String!]) {
    closeThrough(scenarioId: $id, period: $period, asPlanned: $asPlanned) {
      id
      revision
    }
  }
`);

type Closing = ResultOf<typeof Preview>['closingPreview'];
type Vendor = Closing['vendors'][number];
/** Whether a vendor's unbooked lines ran. Undefined until the planner has said. */
type Ran = (vendor: Vendor) => boolean | undefined;

const unbookedOf = ({ vendors }: Closing): Vendor[] => vendors.filter(({ unbooked }) => unbooked !== null);

interface VendorsProps {
  closing: Closing;
  ran: Ran;
  onChoose: (vendors: Vendor[], ran: boolean) => void;
}

function Vendors({ closing, ran, onChoose }: VendorsProps): ReactNode {
  const format = useFormat();
  const { vendors, approved, offRateCard } = closing;
  const unbooked = unbookedOf(closing);
  const money = (header: string, amountOf: (vendor: Vendor) => number | null) => ({
    header,
    numeric: true,
    cell: (vendor: Vendor) => format.money(amountOf(vendor)),
    footer: format.money(sum(vendors, amountOf)),
  });
  const choice = (vendor: Vendor): ReactNode => (
    <Select
      required
      hideLabel
      label={`Unbooked lines of ${nameOf(vendor.vendor)}`}
      className="min-w-36"
      value={String(ran(vendor) ?? '')}
      onChange={({ target }) => onChoose([vendor], target.value === 'true')}
    >
      <option value="" disabled>
        Choose
      </option>
      <option value="true">Ran as planned</option>
      <option value="false">Did not run</option>
    </Select>
  );

  return (
    <>
      {unbooked.length > 0 && (
        <Notice
          tone="warn"
          action={
            unbooked.length > 1 && (
              <div className="flex gap-2">
                <Button size="sm" onClick={() => onChoose(unbooked, true)}>
                  All ran as planned
                </Button>
                <Button size="sm" onClick={() => onChoose(unbooked, false)}>
                  None ran
                </Button>
              </div>
            )
          }
        >
          {format.money(sum(unbooked, (vendor) => vendor.unbooked))} of the {approved ? 'approved' : 'latest'} plan was
          never booked here. Say whether it ran.
        </Notice>
      )}
      {offRateCard > 0 && (
        <Notice tone="warn">
          Another {format.money(offRateCard)} is planned on lines that the rate card no longer has. They get no actuals.
        </Notice>
      )}
      <Table
        label="Vendors"
        stack={2}
        rows={vendors}
        empty={
          <Notice tone="neutral">Nothing is planned or booked in these periods, so their actuals start empty.</Notice>
        }
        columns={[
          {
            header: 'Vendor',
            cell: ({ vendor }) => <span className="font-medium">{nameOf(vendor)}</span>,
            footer: 'Total',
          },
          money('Planned', ({ planned }) => planned),
          money('Booked', ({ booked }) => booked),
          vendors.some(({ entered }) => entered > 0) && money('Entered already', ({ entered }) => entered),
          unbooked.length > 0 && money('Not booked', (vendor) => vendor.unbooked),
          unbooked.length > 0 && {
            header: 'Did that run?',
            cell: (vendor) => vendor.unbooked !== null && choice(vendor),
          },
          money(
            'Actuals start at',
            (vendor) => vendor.entered + vendor.fromBookings + (ran(vendor) ? (vendor.unbooked ?? 0) : 0),
          ),
        ]}
      />
    </>
  );
}

interface CloseDialogProps {
  scenarioId: string;
  period: string;
  /** Such as "W01 to W13". */
  span: string;
  onClosed: (revision: number) => void;
  onClose: () => void;
}

export function CloseDialog({ scenarioId: id, period, span, onClosed, onClose }: CloseDialogProps): ReactNode {
  const query = useLiveQuery({ query: Preview, variables: { id, period }, requestPolicy: 'network-only' });
  const [close] = useAction(CloseThrough);
  const [choices, setChoices] = useState(new Map<string, boolean>());
  const closing = query[0].data?.closingPreview;
  // A firm that keeps no bookings here would otherwise have to say so for each vendor.
  const ran: Ran = ({ vendor }) =>
    choices.get(vendor) ?? (closing?.vendors.every(({ booked }) => booked === 0) || undefined);

  async function submit(): Promise<boolean> {
    const asPlanned = closing && unbookedOf(closing).flatMap((vendor) => (ran(vendor) ? [vendor.vendor] : []));
    const done = await close({ id, period, asPlanned });
    if (done) onClosed(done.closeThrough.revision);
    return !!done;
  }

  return (
    <FormDialog
      size="xl"
      title={`Close ${span}?`}
      description="The actuals start from what was booked, and those that are entered already stay. Rates, audiences and budgets stay as they are today. You can undo this."
      submitLabel="Close and start the actuals"
      disabled={!closing}
      onSubmit={submit}
      onClose={onClose}
    >
      <QueryView query={query}>
        {({ closingPreview }) => (
          <Vendors
            closing={closingPreview}
            ran={ran}
            onChoose={(vendors, answer) =>
              setChoices(new Map([...choices, ...vendors.map(({ vendor }) => [vendor, answer] as const)]))
            }
          />
        )}
      </QueryView>
    </FormDialog>
  );
}
