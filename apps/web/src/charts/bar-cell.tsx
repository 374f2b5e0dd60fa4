import type { ReactNode } from 'react';
import { BarTrack } from './bars';

interface BarCellProps {
  value: number;
  /** The column's scale. */
  max: number;
  colour: string;
  marker?: number | null;
  /** The figure in full, shown on hover. */
  exact: string;
  children: ReactNode;
}

/** A figure in a table with its bar beside it, where the table is wide enough. */
export function BarCell({ value, max, colour, marker, exact, children }: BarCellProps): ReactNode {
  return (
    <div title={exact} className="flex items-center justify-end gap-2">
      <div className="flex-1 max-sm:hidden">
        <BarTrack parts={[{ value, colour }]} marker={marker} max={max} />
      </div>
      <span className="sm:min-w-[4.25rem]">{children}</span>
    </div>
  );
}
