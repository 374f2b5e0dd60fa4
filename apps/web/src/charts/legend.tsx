import type { ReactNode } from 'react';
import { Swatch } from '@/ui';

export interface LegendItem {
  label: string;
  colour: string;
}

/** `marker` names the upright line that `Bars` draws. */
export function Legend({ items, marker }: { items: LegendItem[]; marker?: string }): ReactNode {
  return (
    <ul aria-label="Legend" className="mt-4 flex flex-wrap gap-x-4 gap-y-1 text-xs text-muted">
      {items.map(({ label, colour }, index) => (
        <li key={index} className="max-w-full">
          <Swatch colour={colour}>{label}</Swatch>
        </li>
      ))}
      {marker && (
        <li className="flex items-center gap-2">
          <span aria-hidden className="h-3 w-0.5 rounded bg-ink" />
          {marker}
        </li>
      )}
    </ul>
  );
}
