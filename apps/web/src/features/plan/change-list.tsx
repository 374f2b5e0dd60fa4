import { ChevronRight } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { inWords, nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { useChoice } from '@/lib/url';
import { Card, Delta, QueryView, Segmented, Table, type Column } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { usePlanGrain } from '../calendar/use-plan-grain';
import { ChangedLinesOf, DownloadChanges } from './change-lines';
import { Bought, writeQuantity } from './quantity';

export const ChangeTotal = graphql(
  `
    fragment ChangeTotal on ChangeSum {
      name
      changedLines
      withdrawnLines
      added
      removed
      spend
      fee
      bought {
        ...Bought
      }
    }
  `,
  [Bought],
);

const ChangeSums = graphql(
  `
    query ChangeSums($id: ID!, $by: ChangeKey!) {
      plan(id: $id) {
        id
        changeSums(by: $by) {
          ...ChangeTotal
        }
      }
    }
  `,
  [ChangeTotal],
);

type Sum = FragmentOf<typeof ChangeTotal>;

const GROUPINGS = ['vendor', 'time', 'product'] as const;

type Key = 'vendor' | 'product' | 'period' | 'month' | 'quarter';

interface ChangeListProps {
  planId: string;
  total: Sum;
}

function labelOf({ name, changedLines, withdrawnLines }: Sum): string {
  return !name && withdrawnLines === changedLines ? 'No longer on the rate card' : nameOf(name);
}

function Sums({ planId, total, by, noun }: ChangeListProps & { by: Key; noun: string }): ReactNode {
  const format = useFormat();
  const [opened, setOpened] = useState<Sum['name'][]>([]);
  const query = useQuery({
    query: ChangeSums,
    variables: { id: planId, by: by.toUpperCase() as Uppercase<typeof by> },
  });
  const isOpen = ({ name }: Sum): boolean => opened.includes(name);
  const figure = (header: string, cell: (sum: Sum) => ReactNode, secondary = false): Column<Sum> => ({
    header,
    cell,
    secondary,
    numeric: true,
    footer: cell(total),
  });

  const opener = (sum: Sum): ReactNode => (
    <button
      type="button"
      aria-expanded={isOpen(sum)}
      onClick={() => setOpened(isOpen(sum) ? opened.filter((name) => name !== sum.name) : [...opened, sum.name])}
      className="group flex w-full items-center gap-1.5 text-left font-medium hover:text-brand"
    >
      <ChevronRight aria-hidden className="size-4 shrink-0 text-muted group-aria-expanded:rotate-90" />
      <span className="min-w-0 wrap-anywhere">{labelOf(sum)}</span>
    </button>
  );
  const bought = ({ bought: net }: Sum): ReactNode =>
    net ? <Delta value={net.amount} format={(amount) => writeQuantity({ ...net, amount }, true, format)} /> : '–';

  return (
    <QueryView query={query}>
      {({ plan: { changeSums } }) => (
        <Table
          label={`Changes by ${noun}`}
          rows={changeSums}
          rowKey={({ name }) => name ?? ''}
          columns={[
            { header: inWords(noun), cell: opener, footer: 'Total' },
            figure('Lines', ({ changedLines }) => format.number(changedLines)),
            changeSums.some((sum) => sum.bought) && figure('Bought', bought, true),
            figure('Added', ({ added }) => format.money(added), true),
            figure('Taken away', ({ removed }) => format.money(removed), true),
            figure('Net change', ({ spend }) => <Delta value={spend} format={format.money} />),
            total.fee > 0 && figure('Fees', ({ fee }) => format.money(fee)),
          ]}
          detail={(sum) =>
            isOpen(sum) && (
              <ChangedLinesOf
                planId={planId}
                label={labelOf(sum)}
                filter={{ [by]: sum.name }}
                count={sum.changedLines}
                withFees={sum.fee > 0}
              />
            )
          }
        />
      )}
    </QueryView>
  );
}

/** For those who may not see prices, and so have no sums to open. */
export function PlainChangeList({ planId, count }: { planId: string; count: number }): ReactNode {
  return (
    <Card flush title="List of changes" actions={<DownloadChanges planId={planId} count={count} />}>
      <ChangedLinesOf planId={planId} label="all" filter={null} count={count} withFees={false} />
    </Card>
  );
}

/** A plan's changes, summed so that a year of them fits on a screen. Each sum opens to its lines. */
export function ChangeList({ planId, total }: ChangeListProps): ReactNode {
  const [grouping, setGrouping] = useChoice('group', GROUPINGS);
  const choice = usePlanGrain(planId);
  const grain = choice.offered ? choice.grain : 'month';
  const time = { by: grain === 'week' ? 'period' : grain, noun: choice.offered ? choice.noun : 'month' } as const;
  const { by, noun } = grouping === 'time' ? time : { by: grouping, noun: grouping };
  return (
    <Card
      flush
      title="List of changes"
      description="Open a row to see its lines."
      actions={
        <>
          {grouping === 'time' && <GrainSwitch choice={choice} />}
          <Segmented
            label="Sum the changes"
            value={grouping}
            onChange={setGrouping}
            options={GROUPINGS.map((value) => ({ value, label: `By ${value === 'time' ? time.noun : value}` }))}
          />
          <DownloadChanges planId={planId} count={total.changedLines} />
        </>
      }
    >
      <Sums key={by} planId={planId} total={total} by={by} noun={noun} />
    </Card>
  );
}
