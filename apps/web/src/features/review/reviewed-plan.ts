import { graphql, type FragmentOf } from '@/lib/graphql';
import { href } from '@/lib/url';

export const ReviewedPlanFields = graphql(`
  fragment ReviewedPlan on Plan {
    id
    name
    stale
    canSubmit
    reviewState
    totalSpend
    totalReach
    scenario {
      id
      name
      canLock
      lockedAt
      owner {
        id
        name
      }
      cycle {
        id
        name
        planOfRecord {
          scenario {
            id
            name
          }
          id
          name
          totalSpend
          totalReach
        }
      }
    }
    submissions {
      id
      state
      note
      submittedAt
      decisionNote
      decidedAt
      canDecide
      canWithdraw
      submittedBy {
        id
        name
      }
      decidedBy {
        id
        name
      }
    }
  }
`);

export type ReviewedPlan = FragmentOf<typeof ReviewedPlanFields>;

export const PlanReview = graphql(
  `
    query PlanReview($id: ID!) {
      plan(id: $id) {
        ...ReviewedPlan
      }
    }
  `,
  [ReviewedPlanFields],
);

export function reviewHref(planId: string): string {
  return href('/plan', { id: planId, view: 'review' });
}
