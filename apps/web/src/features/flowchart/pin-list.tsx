import { useMemo, useState, type ReactNode } from 'react';
import { useFormat } from '@/lib/session';
import { Button, Card, Pager } from '@/ui';
import { writeQuantity } from '../plan/quantity';
import { lineName } from './state/chart';
import type { Cell } from './state/draft';
import type { Drafting } from './use-draft';

const PAGE_SIZE = 8;

/** Every pin, also those in rows that are folded or out of sight. */
export function PinList({ drafting, mayEdit }: { drafting: Drafting; mayEdit: boolean }): ReactNode {
  const format = useFormat();
  const { draft } = drafting;
  const pins = useMemo(() => draft.pinned(), [draft]);
  const [wanted, setOffset] = useState(0);
  if (pins.length === 0) return null;
  const offset = wanted < pins.length ? wanted : 0;
  const release = (cells: Cell[]): void => drafting.set(draft.with(cells.map((cell) => ({ ...cell, edit: null }))));

  return (
    <Card
      flush
      className="print:hidden"
      title="Pinned cells"
      description="Optimising leaves these as they are. Each edit is a pin, and releasing it brings the saved figure back."
      actions={
        mayEdit && (
          <Button size="sm" onClick={() => release(pins)}>
            Release all
          </Button>
        )
      }
    >
      <ul className="divide-y border-t">
        {pins.slice(offset, offset + PAGE_SIZE).map(({ line, period }) => {
          const name = `${lineName(line)}, ${draft.chart.periods[period].period}`;
          return (
            <li key={`${line.id}${period}`} className="flex min-h-10 items-center gap-3 px-4 py-1 sm:px-5">
              <span className="min-w-0 flex-1 break-words">{name}</span>
              <span className="font-medium tabular-nums">
                {writeQuantity({ amount: draft.amount(line, period, 'insertions'), unit: line.unit }, true, format)}
              </span>
              {mayEdit && (
                <Button
                  size="sm"
                  variant="ghost"
                  aria-label={`Release ${name}`}
                  onClick={() => release([{ line, period }])}
                >
                  Release
                </Button>
              )}
            </li>
          );
        })}
      </ul>
      <Pager offset={offset} pageSize={PAGE_SIZE} total={pins.length} onChange={setOffset} />
    </Card>
  );
}
