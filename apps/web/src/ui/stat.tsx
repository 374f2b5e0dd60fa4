import clsx from 'clsx';
import type { ReactNode } from 'react';

interface StatProps {
  label: string;
  value: ReactNode;
  /** The figure in full, shown on hover where `value` is rounded. */
  exact?: string;
  note?: ReactNode;
}

/** One headline figure. It goes inside `Stats`. */
export function Stat({ label, value, exact, note }: StatProps): ReactNode {
  return (
    <div
      data-stat={label}
      className="row-span-3 grid min-w-0 grid-cols-1 grid-rows-subgrid gap-0 rounded-xl border bg-white p-4 shadow-card sm:px-5 print:shadow-none"
    >
      <dt className="text-[0.8125rem] font-medium text-muted">{label}</dt>
      <dd title={exact} className="mt-1.5 text-xl font-semibold tracking-tight break-words sm:text-[1.625rem]/8">
        {value}
      </dd>
      {note && <dd className="mt-1 text-[0.8125rem] text-muted">{note}</dd>}
    </div>
  );
}

export function Stats({ children }: { children: ReactNode }): ReactNode {
  return (
    <dl className="grid break-inside-avoid grid-cols-2 gap-3 md:auto-cols-fr md:grid-flow-col md:grid-cols-none xl:gap-5">
      {children}
    </dl>
  );
}

interface DeltaProps {
  value: number;
  /** Writes the size of the change. */
  format: (size: number) => string;
  /** Which way is good news. Without it the change is not coloured. */
  better?: 'higher' | 'lower';
}

/** A signed change. One that rounds to nothing is shown as none. */
export function Delta({ value, format, better }: DeltaProps): ReactNode {
  const size = format(Math.abs(value));
  if (size === format(0)) return <span className="whitespace-nowrap text-muted">no change</span>;
  const tone = better && (value > 0 === (better === 'higher') ? 'text-good' : 'text-bad');
  return (
    <span className={clsx('font-medium whitespace-nowrap tabular-nums', tone)}>
      {value > 0 ? '+' : '−'}
      {size}
    </span>
  );
}
