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

export function InboxCount(): ReactNode {
  const [{ data }] = useLiveQuery({ query: InboxSize, variables: { firmId: useSession().firm.id } });
  const count = data?.firm.inbox.length ?? 0;
  if (count === 0) return null;
  return (
    <span className="ml-auto min-w-5 rounded-full bg-white px-1.5 text-center text-xs/5 font-semibold text-night">
      {count > 99 ? '99+' : count}
      <span className="sr-only"> waiting</span>
    </span>
  );
}
