import { BadgeCheck, Clock, History, MessageSquareWarning } from 'lucide-react';
import type { ReactNode } from 'react';
import type { graphql } from '@/lib/graphql';
import { Badge } from '@/ui';

type ReviewState = ReturnType<typeof graphql.scalar<'ReviewState'>>;

const LOOKS = {
  PENDING: { tone: 'info', icon: Clock, children: 'In review' },
  CHANGES_REQUESTED: { tone: 'warn', icon: MessageSquareWarning, children: 'Changes requested' },
  APPROVED: { tone: 'good', icon: BadgeCheck, children: 'Plan of record' },
  REPLACED: { tone: 'neutral', icon: History, children: 'Replaced' },
} as const;

export function ReviewBadge({ state }: { state: ReviewState }): ReactNode {
  return state !== 'NOT_SUBMITTED' && <Badge {...LOOKS[state]} />;
}
