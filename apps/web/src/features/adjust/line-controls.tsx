import type { Buy, LineKey } from '@reachplan/model';
import { Pin } from 'lucide-react';
import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { Button } from '@/ui';
import { placementOf } from '../plan/lines';
import { NumberInput } from '../variation/number-input';
import type { Pins } from './pins';

function describeLine(line: LineKey): string {
  return `${nameOf(line.product)} in ${placementOf(line)}`;
}

/** A line's insertions and its pin. Typing a number pins the line there. */
export function LineControls({ line, pins }: { line: Buy; pins: Pins }): ReactNode {
  const pinned = pins.of(line);
  return (
    <div className="flex items-start justify-end gap-1">
      <NumberInput
        className={pinned ? 'w-20 [&>input]:bg-brand-wash [&>input]:font-semibold' : 'w-20'}
        label={`Insertions of ${describeLine(line)}`}
        like={['actuals', 'insertions']}
        value={(pinned ?? line).insertions}
        onChange={(insertions) => pins.pin([{ ...line, insertions }])}
      />
      <Button
        size="sm"
        variant={pinned ? 'primary' : 'ghost'}
        icon={Pin}
        aria-label={`Pin ${describeLine(line)}`}
        aria-pressed={!!pinned}
        onClick={() => (pinned ? pins.unpin([line]) : pins.pin([line]))}
      />
    </div>
  );
}
