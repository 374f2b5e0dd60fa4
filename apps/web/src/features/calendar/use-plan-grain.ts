import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { CalendarSpans } from './calendar-data';
import { type GrainChoice, useGrain } from './use-grain';

const PlanCalendar = graphql(
  `
    query PlanCalendar($id: ID!) {
      plan(id: $id) {
        id
        calendar {
          ...CalendarSpans
        }
      }
    }
  `,
  [CalendarSpans],
);

/** `useGrain` on a plan's calendar. A query that depends on it should pause while it is `pending`. */
export function usePlanGrain(planId: string): GrainChoice & { pending: boolean } {
  const [{ data, error }] = useQuery({ query: PlanCalendar, variables: { id: planId } });
  return { ...useGrain(data?.plan.calendar), pending: !data && !error };
}
