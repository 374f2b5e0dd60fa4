import { Archive, Lock, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { useSession } from '@/lib/session';
import { Badge } from '@/ui';

interface ScenarioBadgesProps {
  scenario: { lockedAt: string | null; archivedAt: string | null; owner: { id: string; name: string } | null };
}

export function ScenarioBadges({ scenario: { lockedAt, archivedAt, owner } }: ScenarioBadgesProps): ReactNode {
  const { membership } = useSession().firm;
  return (
    <>
      {owner && <Badge icon={Pencil}>{owner.id === membership.id ? 'Your draft' : `Draft of ${owner.name}`}</Badge>}
      {lockedAt && (
        <Badge tone="warn" icon={Lock}>
          Locked
        </Badge>
      )}
      {archivedAt && <Badge icon={Archive}>Archived</Badge>}
    </>
  );
}
