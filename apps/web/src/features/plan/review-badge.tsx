import { BadgeCheck, Clock, History, MessageSquareWarning } from 'lucide-react';
import type { ReactNode } from 'react';
import { Badge } from '@/ui';
import type { ReviewedPlan } from '../review/reviewed-plan';

const LOOKS = {
  PENDING: { tone: 'info', icon: Clock, children: 'In review' },
  CHANGES_REQUESTED: { tone: 'warn', icon: MessageSquareWarning, children: 'Changes requested' },
  APPROVED: { tone: 'good', icon: BadgeCheck, children: 'Plan of record' },
  REPLACED: { tone: 'neutral', icon: History, children: 'Replaced' },
} as const;

export function ReviewBadge({ state }: { state: ReviewedPlan['reviewState'] }): ReactNode {
  return state !== 'NOT_SUBMITTED' && <Badge {...LOOKS[state]} />;
}
