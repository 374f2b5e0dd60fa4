import { CircleAlert, EyeOff, Inbox, SearchX, type LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';
import type { UseQueryExecute, UseQueryState } from 'urql';
import { errorCode, errorExtensions, errorMessage } from '@/lib/errors';
import { useSeesPrices } from '@/lib/session';
import { Button, ButtonLink } from './button';
import { PageHeader } from './page-header';

export function Loading({ label = 'Loading' }: { label?: string }): ReactNode {
  return (
    <div role="status" data-loading className="animate-pulse space-y-4 p-1">
      <span className="sr-only">{label}</span>
      <div className="h-7 w-1/3 rounded-lg bg-line" />
      <div className="h-20 rounded-xl bg-wash" />
      <div className="h-40 rounded-xl bg-wash" />
    </div>
  );
}

interface EmptyStateProps {
  icon?: LucideIcon;
  title: string;
  action?: ReactNode;
  children?: ReactNode;
}

export function EmptyState({ icon: Icon = Inbox, title, action, children }: EmptyStateProps): ReactNode {
  return (
    <div className="mx-auto flex max-w-md flex-col items-center px-4 py-10 text-center">
      <span className="mb-3 grid size-11 place-items-center rounded-full bg-wash text-muted">
        <Icon aria-hidden className="size-5" />
      </span>
      <p className="font-semibold">{title}</p>
      {children && <div className="mt-1 text-muted">{children}</div>}
      {action && <div className="mt-4 flex flex-wrap justify-center gap-2">{action}</div>}
    </div>
  );
}

export function ErrorState({ message, onRetry }: { message: string; onRetry?: () => void }): ReactNode {
  return (
    <div role="alert">
      <EmptyState
        icon={CircleAlert}
        title="That did not work"
        action={onRetry && <Button onClick={onRetry}>Try again</Button>}
      >
        {message}
      </EmptyState>
    </div>
  );
}

export function NotFound(): ReactNode {
  return (
    <EmptyState
      icon={SearchX}
      title="There is nothing here"
      action={<ButtonLink href="/">Go to the overview</ButtonLink>}
    >
      The link may be incomplete, or it may lead to a firm that you do not belong to.
    </EmptyState>
  );
}

export function PricesWithheld(): ReactNode {
  return (
    <EmptyState icon={EyeOff} title="Prices are confidential">
      This shows prices, which an admin of the firm has not let you see.
    </EmptyState>
  );
}

/** Around a view that is no use without prices, or a whole page with its `title`. */
export function NeedsPrices({ title, children }: { title?: string; children: ReactNode }): ReactNode {
  if (useSeesPrices()) return children;
  return (
    <>
      {title && <PageHeader title={title} />}
      <PricesWithheld />
    </>
  );
}

export interface QueryViewProps<Data> {
  /** What `useQuery` or `useLiveQuery` returned. */
  query: readonly [Pick<UseQueryState<Data>, 'data' | 'error' | 'fetching'>, UseQueryExecute];
  children: (data: Data) => ReactNode;
}

/** Shows a query's loading and error states, and hands its data on once there is some. */
export function QueryView<Data>({
  query: [{ data, error, fetching }, run],
  children,
}: QueryViewProps<Data>): ReactNode {
  if (data && !error) return children(data);
  if (!error || fetching) return <Loading />;
  if (errorCode(error) === 'NOT_FOUND') return <NotFound />;
  if (errorExtensions(error).withheld === 'PRICES') return <PricesWithheld />;
  return <ErrorState message={errorMessage(error)} onRetry={() => run({ requestPolicy: 'network-only' })} />;
}
