import clsx from 'clsx';
import type { ReactNode } from 'react';

/** `value` runs from 0 to 1. Without it, the bar only shows that work goes on. */
export function Progress({ value, label }: { value?: number | null; label: string }): ReactNode {
  const percent = value == null ? undefined : Math.round(100 * Math.min(1, Math.max(0, value)));
  return (
    <div
      role="progressbar"
      aria-label={label}
      aria-valuenow={percent}
      className="h-2 overflow-hidden rounded-full bg-line"
    >
      <div
        className={clsx('h-full rounded-full bg-brand transition-[width]', percent === undefined && 'animate-pulse')}
        style={{ width: `${Math.max(2, percent ?? 100)}%` }}
      />
    </div>
  );
}
