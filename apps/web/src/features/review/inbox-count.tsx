import clsx from 'clsx';
import type { ReactNode } from 'react';
import { graphql, useLiveQuery } from '@/lib/graphql';
import { useSession } from '@/lib/session';

const InboxSize = graphql(`
  query InboxSize($firmId: ID!) {
    firm(id: $firmId) {
      id
      inbox {
        id
      }
    }
  }
`);

export function InboxCount({ className = 'ml-auto bg-white text-night' }: { className?: string }): ReactNode {
  const [{ data }] = useLiveQuery({ query: InboxSize, variables: { firmId: useSession().firm.id } });
  const count = data?.firm.inbox.length ?? 0;
  if (count === 0) return null;
  return (
    <span className={clsx('min-w-5 rounded-full px-1.5 text-center text-xs/5 font-semibold', className)}>
      {count > 99 ? '99+' : count}
      <span className="sr-only"> waiting</span>
    </span>
  );
}
