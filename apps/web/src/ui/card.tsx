import clsx from 'clsx';
import { useId, type ReactNode } from 'react';

export interface CardProps {
  title?: ReactNode;
  description?: ReactNode;
  actions?: ReactNode;
  /** Lets a table or list run to the card's edges. */
  flush?: boolean;
  className?: string;
  children?: ReactNode;
}

export function Card({ title, description, actions, flush, className, children }: CardProps): ReactNode {
  const titleId = useId();
  return (
    <section
      aria-labelledby={title ? titleId : undefined}
      className={clsx('min-w-0 rounded-xl border bg-white shadow-card print:shadow-none', className)}
    >
      {(title || actions) && (
        <div className="flex break-after-avoid flex-wrap items-start justify-between gap-x-4 gap-y-3 px-4 pt-4 pb-3 sm:px-5">
          <div className="min-w-0 flex-1 basis-44">
            {title && (
              <h2 id={titleId} className="text-[0.9375rem] font-semibold break-words">
                {title}
              </h2>
            )}
            {description && <p className="mt-0.5 text-[0.8125rem] text-muted">{description}</p>}
          </div>
          {actions && <div className="-mt-1 flex min-h-8 flex-wrap items-center gap-2 print:hidden">{actions}</div>}
        </div>
      )}
      <div className={flush ? 'overflow-clip rounded-b-xl' : clsx('p-4 sm:p-5', (title || actions) && 'pt-1 sm:pt-1')}>
        {children}
      </div>
    </section>
  );
}

const LAYOUTS = {
  1: 'space-y-5',
  /** For one card, which takes the height of its neighbours. */
  fill: 'grid grid-cols-1',
  2: 'grid grid-cols-1 gap-5 xl:grid-cols-2 print:grid-cols-2',
  '3:2': 'grid grid-cols-1 gap-5 xl:grid-cols-[3fr_2fr] print:grid-cols-[3fr_2fr]',
};

/** Cards one under another, or two abreast where there is room. */
export function Stack({ columns = 1, children }: { columns?: keyof typeof LAYOUTS; children: ReactNode }): ReactNode {
  return <div className={LAYOUTS[columns]}>{children}</div>;
}

/** Labels and their values, one pair to a line. */
export function Facts({ facts }: { facts: [label: string, value: ReactNode][] }): ReactNode {
  return (
    <dl className="divide-y">
      {facts.map(([label, value]) => (
        <div key={label} className="flex justify-between gap-6 py-2 first:pt-0 last:pb-0">
          <dt className="text-muted">{label}</dt>
          <dd className="min-w-0 text-right font-medium break-words">{value}</dd>
        </div>
      ))}
    </dl>
  );
}
