import type { ReactNode } from 'react';

interface BarCellProps {
  value: number;
  /** The column's scale. */
  max: number;
  colour: string;
  /** The figure in full, shown on hover. */
  exact: string;
  children: ReactNode;
}

/** A figure in a table with its bar: beside it in a wide column, and under it in a narrow one. */
export function BarCell({ value, max, colour, exact, children }: BarCellProps): ReactNode {
  const share = max > 0 ? Math.max(0, value) / max : 0;
  return (
    <div title={exact} className="@container min-w-14">
      <div className="flex flex-col gap-x-2 gap-y-1 @[12rem]:flex-row-reverse @[12rem]:items-center">
        <span className="@[12rem]:min-w-17">{children}</span>
        <div aria-hidden className="h-1.5 rounded-sm bg-wash @[12rem]:h-3 @[12rem]:flex-1">
          <div className="h-full rounded-[inherit]" style={{ width: `${100 * share}%`, background: colour }} />
        </div>
      </div>
    </div>
  );
}
