import { graphql, type ResultOf } from '@/lib/graphql';
import { PlanAttainment } from '../plan/attainment';
import { TotalFigures } from '../plan/plan-data';

export const ApprovedBefore = graphql(`
  query ApprovedBefore($id: ID!) {
    plan(id: $id) {
      id
      approvedBefore {
        id
        name
        isPlanOfRecord
        scenario {
          id
          name
        }
      }
    }
  }
`);

export const OutcomeQuery = graphql(
  `
    query Outcome($id: ID!, $against: ID) {
      plan(id: $id) {
        ...PlanAttainment
        stale
        baselineSource {
          plan {
            id
          }
        }
        settings
        totalSpend
        totalReach
        outcome(against: $against) {
          approvedPlan {
            id
            name
            isPlanOfRecord
            settings
            scenario {
              id
              name
            }
          }
          all {
            ...Pair
          }
          closed {
            ...Pair
          }
          open {
            ...Pair
          }
        }
      }
    }

    fragment Pair on TotalsPair {
      approved {
        ...TotalFigures
      }
      latest {
        ...TotalFigures
      }
    }
  `,
  [PlanAttainment, TotalFigures],
);

export const OverTimeQuery = graphql(
  `
    query OutcomeOverTime($id: ID!, $against: ID, $grain: Grain!, $periods: [String!]!) {
      plan(id: $id) {
        id
        outcome(against: $against) {
          within(periods: $periods) {
            approved {
              ...TotalFigures
            }
            latest {
              ...TotalFigures
            }
          }
          totalsBy(grain: $grain) {
            name
            periods
            approved {
              spend
            }
            latest {
              spend
            }
          }
        }
      }
    }
  `,
  [TotalFigures],
);

export type OutcomeOverTime = NonNullable<ResultOf<typeof OverTimeQuery>['plan']['outcome']>;
export type Replan = ResultOf<typeof OutcomeQuery>['plan'];
export type Outcome = NonNullable<Replan['outcome']>;

export function nameOfApproved({ approvedPlan }: Outcome): string {
  return approvedPlan.isPlanOfRecord ? 'Plan of record' : 'Replaced plan';
}
