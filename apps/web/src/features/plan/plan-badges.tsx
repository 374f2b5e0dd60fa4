import { Clock, Pencil } from 'lucide-react';
import type { ReactNode } from 'react';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { Badge } from '@/ui';
import { ReviewBadge } from './review-badge';

/** What names a plan and says where it stands. */
export const PlanLabel = graphql(`
  fragment PlanLabel on Plan {
    id
    name
    status
    cutShort
    stopped
    bestFound
    typed
    stale
    isPlanOfRecord
    createdAt
    totalBudget
    totalSpend
    totalReach
    costPerThousand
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

export function PlanBadges({ plan }: { plan: LabelledPlan }): ReactNode {
  return (
    <>
      <ReviewBadge state={plan.reviewState} />
      {plan.stale && (
        <Badge tone="warn" title="Its scenario has changed since it was solved">
          Stale
        </Badge>
      )}
      {plan.typed && (
        <Badge icon={Pencil} title="A planner typed it. It meets every limit, but was not optimised">
          Typed by hand
        </Badge>
      )}
      {plan.status === 'FEASIBLE' && !plan.typed && (
        <Badge icon={plan.bestFound ? undefined : Clock} title="It meets every limit, but a better plan may exist">
          {plan.bestFound
            ? 'Best found'
            : plan.stopped
              ? 'Stopped early'
              : plan.cutShort
                ? 'Time ran out'
                : 'Not proven best'}
        </Badge>
      )}
    </>
  );
}
