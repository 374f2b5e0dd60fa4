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

export type FiguredPlan = FragmentOf<typeof PlanFigures>;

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

export function countsPeople(plan: Pick<FiguredPlan, 'settings'>): boolean {
  return plan.settings.reach_measure === 'net';
}

export function reachLabel(plan: Pick<FiguredPlan, 'settings'>): string {
  return countsPeople(plan) ? 'Reach (people)' : 'Reach (weighted exposures)';
}

function goalsOf({ periods }: FiguredPlan): string {
  return JSON.stringify(periods.map(({ products }) => products.map(({ goal }) => goal?.toPrecision(4))));
}

/**
 * The approved plan whose goals this one is also held to, since its own goals shrink with its budget. That is the plan
 * of record or, once this plan is approved itself, the cycle's first. There is none if the goals are the same, or count
 * a different kind of reach.
 */
export function approvedYardstick(
  plan: FiguredPlan,
  { approvals }: FragmentOf<typeof CycleApprovals>,
): ApprovedPlan | undefined {
  const isApproved = approvals.some((approval) => approval.plan.id === plan.id);
  const yardstick = approvals.at(isApproved ? -1 : 0)?.plan;
  if (!yardstick?.periods.some(({ products }) => products.some(({ goal }) => goal))) return undefined;
  return countsPeople(yardstick) === countsPeople(plan) && goalsOf(yardstick) !== goalsOf(plan) ? yardstick : undefined;
}
