import { BadgeCheck, Clock } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { Badge, type Tone } from '@/ui';

/** What names a plan and says where it stands. */
export const PlanLabel = graphql(`
  fragment PlanLabel on Plan {
    id
    name
    status
    stale
    isPlanOfRecord
    createdAt
    totalBudget
    totalSpend
    totalReach
    reviewState
    scenario {
      id
      name
      description
    }
  }
`);

export type LabelledPlan = FragmentOf<typeof PlanLabel>;

export function planTitle({ name, scenario }: { name: string; scenario: { name: string } }): string {
  return `${scenario.name} · ${name}`;
}

const REVIEW_STATES: Partial<Record<LabelledPlan['reviewState'], [Tone, string]>> = {
  PENDING: ['info', 'In review'],
  REPLACED: ['neutral', 'Approved earlier'],
  CHANGES_REQUESTED: ['warn', 'Changes requested'],
};

export function PlanBadges({ plan }: { plan: LabelledPlan }): ReactNode {
  const review = REVIEW_STATES[plan.reviewState];
  return (
    <>
      {plan.isPlanOfRecord ? (
        <Badge tone="good" icon={BadgeCheck}>
          Plan of record
        </Badge>
      ) : (
        review && <Badge tone={review[0]}>{review[1]}</Badge>
      )}
      {plan.stale && (
        <Badge tone="warn" title="Its scenario has changed since it was solved">
          Stale
        </Badge>
      )}
      {plan.status === 'FEASIBLE' && (
        <Badge icon={Clock} title="The best plan found within the time limit">
          Time ran out
        </Badge>
      )}
    </>
  );
}
