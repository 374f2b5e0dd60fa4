import { TABLES, type TableName } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import type { CombinedError } from 'urql';
import { errorExtensions, errorMessage } from '@/lib/errors';
import { href } from '@/lib/url';
import { Link, Notice } from '@/ui';

interface Use {
  kind: 'scenario' | 'planning cycle' | 'team';
  id: string;
  name: string;
  owner?: string | null;
  archived?: boolean;
  tables?: TableName[];
}

const PAGES = { team: '/people', 'planning cycle': '/setup#cycles' };

function UseItem({ use: { kind, id, name, owner, archived, tables = [] } }: { use: Use }): ReactNode {
  return (
    <li className="px-3 py-2 break-words">
      <Link className="link font-medium" href={kind === 'scenario' ? href('/scenario', { id }) : PAGES[kind]}>
        {name}
      </Link>{' '}
      <span className="text-muted">
        {archived && 'archived '}
        {owner ? `draft of ${owner}` : kind}
      </span>
      <p className="flex flex-wrap gap-x-3 text-[0.8125rem]">
        {tables.map((table) => (
          <Link key={table} className="link" href={href('/scenario/tables', { id, table })}>
            {TABLES[table].label}
          </Link>
        ))}
      </p>
    </li>
  );
}

interface RefusalProps {
  error: CombinedError | undefined;
  /** Closes the dialog, since a link may lead to the page behind it. */
  onLeave: () => void;
}

/** Why a change to the set-up was refused, with a link to each thing that stands in its way. */
export function Refusal({ error, onLeave }: RefusalProps): ReactNode {
  if (!error) return null;
  const { lead, uses } = errorExtensions(error) as { lead?: string; uses?: Use[] };
  if (!uses) return <Notice tone="bad">{errorMessage(error)}</Notice>;
  return (
    <>
      <Notice tone="bad">{lead}:</Notice>
      <ul
        aria-label="Uses"
        className="divide-y rounded-lg border"
        onClick={({ target, ctrlKey, metaKey }) =>
          !ctrlKey && !metaKey && (target as Element).closest('a') && onLeave()
        }
      >
        {uses.map((use) => (
          <UseItem key={use.id} use={use} />
        ))}
      </ul>
    </>
  );
}
