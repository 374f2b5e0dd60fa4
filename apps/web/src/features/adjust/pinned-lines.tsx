import { useState, type ReactNode } from 'react';
import { Button, Card, Pager } from '@/ui';
import { MemberName } from '../plan/member-name';
import { placementOf } from '../plan/lines';
import { LineControls } from './line-controls';
import { lineId, type Pins } from './pins';

const PAGE_SIZE = 8;

export function PinnedLines({ pins }: { pins: Pins }): ReactNode {
  const [wanted, setOffset] = useState(0);
  const offset = wanted < pins.list.length ? wanted : 0;
  if (pins.list.length === 0) return null;
  return (
    <Card
      flush
      title="Pinned lines"
      actions={
        <Button size="sm" onClick={() => pins.unpin(pins.list)}>
          Unpin all
        </Button>
      }
    >
      <ul className="divide-y border-t">
        {pins.list.slice(offset, offset + PAGE_SIZE).map((line) => (
          <li key={lineId(line)} className="flex items-center gap-3 px-4 py-2.5 sm:px-5">
            <div className="min-w-0 flex-1">
              <MemberName dimension="product" name={line.product} />
              <div className="text-xs break-words text-muted">{placementOf(line)}</div>
            </div>
            <LineControls line={line} pins={pins} />
          </li>
        ))}
      </ul>
      <Pager offset={offset} pageSize={PAGE_SIZE} total={pins.list.length} onChange={setOffset} />
    </Card>
  );
}
