import { graphql, type ResultOf } from '@/lib/graphql';
import { CalendarSpans } from '../calendar/calendar-data';
import { PlanLabel } from '../plan/plan-badges';
import { Solvable } from '../scenarios/solve-button';

export const ReplanQuery = graphql(
  `
    query Replan($id: ID!) {
      scenario(id: $id) {
        id
        revision
        ...Solvable
        tables {
          table
          editable
        }
        calendar {
          ...CalendarSpans
        }
        periods {
          period
          end
          closed
        }
        latestJob {
          id
          state
          plan {
            id
          }
        }
        plans(first: 200) {
          ...PlanLabel
          closedPeriodCount
        }
        cycle {
          id
          planOfRecord {
            id
          }
        }
      }
    }
  `,
  [PlanLabel, Solvable, CalendarSpans],
);

export type ReplanScenario = ResultOf<typeof ReplanQuery>['scenario'];

export function mayEdit({ tables }: ReplanScenario, name: 'PERIODS' | 'ACTUALS'): boolean {
  return tables.some(({ table, editable }) => table === name && editable);
}
