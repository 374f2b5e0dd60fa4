import { graphql, type FragmentOf } from '@/lib/graphql';

export const PeriodResults = graphql(`
  fragment PeriodResults on PeriodResult {
    period
    closed
    budget
    rolledIn
    spend
    reach
    products {
      product
      goal
      weight
      reach
      ownReach
      retainedReach
      crossReach
      competitorReach
      spend
    }
    media {
      medium
      spend
      reach
    }
    segments {
      segment
      spend
      reach
    }
  }
`);

/** A plan's figures, period by period. */
export const PlanFigures = graphql(
  `
    fragment PlanFigures on Plan {
      id
      totalBudget
      totalSpend
      totalReach
      settings
      periods {
        ...PeriodResults
      }
    }
  `,
  [PeriodResults],
);

export type PlanWithFigures = FragmentOf<typeof PlanFigures>;

export const CycleApprovals = graphql(
  `
    fragment CycleApprovals on Cycle {
      id
      approvals {
        id
        decidedAt
        decidedBy {
          id
          name
        }
        plan {
          ...PlanFigures
          name
          scenario {
            id
            name
            description
          }
        }
      }
    }
  `,
  [PlanFigures],
);

export type ApprovedPlan = FragmentOf<typeof CycleApprovals>['approvals'][number]['plan'];

export function countsPeople(plan: Pick<PlanWithFigures, 'settings'>): boolean {
  return plan.settings.reach_measure === 'net';
}

export function reachLabel(plan: Pick<PlanWithFigures, 'settings'>): string {
  return countsPeople(plan) ? 'Reach (people)' : 'Reach (weighted exposures)';
}
