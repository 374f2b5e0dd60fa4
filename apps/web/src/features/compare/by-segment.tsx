import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { QueryView } from '@/ui';
import type { Amounts } from '../plan/breakdown';
import type { PlanWithFigures } from '../plan/plan-data';
import { SideBySide } from './side-by-side';

const CompareBySegment = graphql(`
  query CompareBySegment($ids: [ID!]!) {
    comparePlans(planIds: $ids) {
      plans {
        id
        totals {
          bySegment {
            name
            spend
            reach
          }
        }
      }
    }
  }
`);

/** The plans side by side in each segment, for those who see prices. */
export function BySegment({ plans, measure }: { plans: PlanWithFigures[]; measure: keyof Amounts }): ReactNode {
  const query = useQuery({ query: CompareBySegment, variables: { ids: plans.map(({ id }) => id) } });
  return (
    <QueryView query={query}>
      {({ comparePlans }) => (
        <SideBySide
          plans={comparePlans.plans.map(({ totals }, position) => ({ ...plans[position].totals, ...totals }))}
          dimension="segment"
          measure={measure}
        />
      )}
    </QueryView>
  );
}
