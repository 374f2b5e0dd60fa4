import { graphql, type ResultOf } from '@/lib/graphql';
import { PlanLabel } from '../plan/plan-badges';
import { Solvable } from '../scenarios/solve-button';

export const ReplanQuery = graphql(
  `
    query Replan($id: ID!) {
      scenario(id: $id) {
        id
        revision
        ...Solvable
        rowCount
        tables {
          table
          editable
        }
        periods {
          period
          closed
          ownBudget
        }
        latestJob {
          id
          state
          plan {
            id
          }
        }
        latestPlan {
          ...PlannedPeriods
        }
        plans(first: 200) {
          ...PlanLabel
          closedPeriodCount
        }
        cycle {
          id
          planOfRecord {
            ...PlannedPeriods
          }
          approvals {
            id
            plan {
              ...PlannedPeriods
            }
          }
        }
      }
    }

    fragment PlannedPeriods on Plan {
      id
      periods {
        period
        closed
        spend
      }
    }
  `,
  [PlanLabel, Solvable],
);

export type ReplanScenario = ResultOf<typeof ReplanQuery>['scenario'];

export function mayEdit({ tables }: ReplanScenario, name: 'PERIODS' | 'ACTUALS'): boolean {
  return tables.some(({ table, editable }) => table === name && editable);
}
