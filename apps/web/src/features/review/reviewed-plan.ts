import { graphql, type FragmentOf } from '@/lib/graphql';
import { href } from '@/lib/url';
import { ScoreAgainstApproved } from './against-record';
import { ApprovalProgress } from './approval-steps';

export const ThreadFields = graphql(`
  fragment Thread on Thread {
    id
    planId
    resolvedAt
    unread
    comments {
      id
      body
      createdAt
      author {
        id
        name
      }
    }
  }
`);

export type Thread = FragmentOf<typeof ThreadFields>;

export const ReviewedPlanFields = graphql(
  `
    fragment ReviewedPlan on Plan {
      id
      name
      stale
      canSubmit
      reviewState
      ...ScoreAgainstApproved
      moneyMoved
      openThreads {
        ...Thread
      }
      scenario {
        id
        name
        canLock
        lockedAt
        archivedAt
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
        ...ApprovalProgress
        canDecide
        canRequestChanges
        canWithdraw
        returnsToAdmins
        supersededBy {
          id
          plan {
            id
            name
          }
        }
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
  `,
  [ThreadFields, ScoreAgainstApproved, ApprovalProgress],
);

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
