import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Link } from './button';

export interface Tab {
  label: string;
  href: string;
  current: boolean;
}

/** Tabs are links, so that every view has its own URL. */
export function Tabs({ label, tabs }: { label: string; tabs: (Tab | false)[] }): ReactNode {
  const shown = tabs.filter((tab) => !!tab);

  return (
    <nav
      aria-label={label}
      className="mb-5 flex flex-wrap gap-x-4 shadow-[inset_0_-1px_var(--color-line)] sm:gap-x-6 print:hidden"
    >
      {shown.map(({ label, href, current }) => (
        <Link
          key={label}
          href={href}
          scroll={false}
          aria-current={current ? 'page' : undefined}
          className={clsx(
            'border-b-2 py-2 sm:py-2.5 font-medium whitespace-nowrap -outline-offset-2',
            current ? 'border-brand text-brand' : 'border-transparent text-muted hover:border-edge hover:text-ink',
          )}
        >
          {label}
        </Link>
      ))}
    </nav>
  );
}

interface SegmentedProps<Value extends string> {
  label: string;
  value: Value;
  options: readonly { value: Value; label: string }[];
  onChange: (value: Value) => void;
}

/** A choice of a few, all on view. */
export function Segmented<Value extends string>({ label, value, options, onChange }: SegmentedProps<Value>): ReactNode {
  return (
    <div
      role="group"
      aria-label={label}
      className="inline-flex max-w-full flex-wrap rounded-lg bg-line/70 p-0.5 print:hidden"
    >
      {options.map((option) => (
        <button
          key={option.value}
          type="button"
          aria-pressed={option.value === value}
          onClick={() => onChange(option.value)}
          className="h-8 rounded-md px-3 text-[0.8125rem] font-medium whitespace-nowrap text-soft hover:text-ink aria-pressed:bg-white aria-pressed:text-ink aria-pressed:shadow-sm"
        >
          {option.label}
        </button>
      ))}
    </div>
  );
}
