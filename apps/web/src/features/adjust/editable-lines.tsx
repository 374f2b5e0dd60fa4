import { Pin, Plus } from 'lucide-react';
import { useState, type ReactNode } from 'react';
import { useQuery } from 'urql';
import { nameOf } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { Badge, Button, Card, EmptyState, Pager, QueryView, Table } from '@/ui';
import { Remarked } from '../plan/campaign-table';
import { LineFilterBar, useLineFilter } from '../plan/line-filter';
import { PlanLines, SearchField, vehicleAndSlot } from '../plan/lines';
import { MemberName } from '../plan/member-name';
import { needsUnits, writeQuantity } from '../plan/quantity';
import type { SavedPlan } from '../variation/saved-plan';
import { AddLineDialog } from './add-line-dialog';
import { LineControls } from './line-controls';
import { lineId, type Pins } from './pins';

const TYPED_IN = { SPOTS: '', POINTS: 'points', IMPRESSIONS: 'thousands' };
const PAGE_SIZE = 15;

export function EditableLines({ plan, pins }: { plan: SavedPlan; pins: Pins }): ReactNode {
  const format = useFormat();
  const [adding, setAdding] = useState(false);
  const keys = useLineFilter();
  const search = useParam('search') ?? '';
  const offset = Math.max(0, Number(useParam('offset')) | 0);
  const filter = { ...keys, search };
  const query = useQuery({
    query: PlanLines,
    variables: { id: plan.id, filter, orderBy: 'SPEND', descending: true, first: PAGE_SIZE, offset },
  });
  const shown = query[0].data?.plan.lines.items ?? [];
  const unpinned = shown.filter((line) => line.position !== 'ACTUAL' && !pins.of(line));

  return (
    <Card
      flush
      title="Lines"
      description="Type over the insertions, or pin a line to hold it as it is."
      actions={
        <>
          <Button size="sm" icon={Pin} disabled={unpinned.length === 0} onClick={() => pins.pin(unpinned)}>
            Pin this page
          </Button>
          <Button size="sm" icon={Plus} onClick={() => setAdding(true)}>
            Add a line
          </Button>
        </>
      }
    >
      <div className="px-4 pb-4 sm:px-5">
        <LineFilterBar planId={plan.id}>
          <SearchField search={search} />
        </LineFilterBar>
      </div>
      <QueryView query={query}>
        {({ plan: { lines } }) => (
          <>
            <Table
              label="Lines"
              rows={lines.items}
              rowKey={lineId}
              empty={<EmptyState title="No lines">Nothing that matches is bought. Add a line to buy it.</EmptyState>}
              columns={[
                {
                  header: 'Placement',
                  cell: (line) => (
                    <>
                      <div className="font-medium">{vehicleAndSlot(line)}</div>
                      <div className="text-xs text-muted">
                        <span className="md:hidden">{nameOf(line.product)} · </span>
                        {[line.period, line.segment, line.medium].filter(Boolean).join(' · ')}
                      </div>
                    </>
                  ),
                },
                {
                  header: 'Product',
                  secondary: true,
                  cell: ({ product }) => <MemberName dimension="product" name={product} />,
                },
                { header: 'Spend', numeric: true, secondary: true, cell: ({ spend }) => format.money(spend) },
                {
                  header: 'Limits',
                  numeric: true,
                  secondary: true,
                  cell: ({ min, max, position }) => (
                    <span className="text-muted">
                      {position !== 'ACTUAL' &&
                        `${format.number(min)} ${max === null ? 'or more' : `to ${format.number(max)}`}`}
                    </span>
                  ),
                },
                {
                  header: 'Planned',
                  numeric: true,
                  cell: ({ bought }) => writeQuantity(bought, needsUnits([lines.sum.bought]), format),
                },
                {
                  header: 'Insertions',
                  numeric: true,
                  cell: (line) =>
                    line.position === 'ACTUAL' ? (
                      <Badge>Closed</Badge>
                    ) : (
                      <Remarked remark={TYPED_IN[line.bought.unit]}>
                        <LineControls line={line} pins={pins} />
                      </Remarked>
                    ),
                },
              ]}
            />
            <Pager
              offset={offset}
              pageSize={PAGE_SIZE}
              total={lines.totalCount}
              onChange={(next) => setParams({ offset: next || null })}
            />
          </>
        )}
      </QueryView>
      {adding && <AddLineDialog plan={plan} onAdd={(buy) => pins.pin([buy])} onClose={() => setAdding(false)} />}
    </Card>
  );
}
