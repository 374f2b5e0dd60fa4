import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { QueryView, Stack } from '@/ui';
import { GrainSwitch } from '../calendar/grain-switch';
import { usePlanGrain } from '../calendar/use-plan-grain';
import type { Amounts } from '../plan/breakdown';
import type { PlanWithFigures } from '../plan/plan-data';
import { SideBySide } from './side-by-side';

const CompareOverTime = graphql(`
  query CompareOverTime($ids: [ID!]!, $grain: Grain!) {
    comparePlans(planIds: $ids) {
      plans {
        id
        totalsBy(grain: $grain) {
          name
          totals {
            spend
            reach
          }
        }
      }
    }
  }
`);

interface OverTimeProps {
  plans: PlanWithFigures[];
  measures: (keyof Amounts)[];
}

/** The plans side by side in each week, month or quarter. */
export function OverTime({ plans, measures }: OverTimeProps): ReactNode {
  const choice = usePlanGrain(plans[0].id);
  const variables = { ids: plans.map(({ id }) => id), grain: choice.argument };
  const query = useQuery({ query: CompareOverTime, variables, pause: choice.pending });
  return (
    <QueryView query={query}>
      {({ comparePlans }) => {
        const totals = comparePlans.plans.map(({ totalsBy }, position) => ({
          ...plans[position].totals,
          byPeriod: totalsBy.map(({ name, totals: amounts }) => ({ name, ...amounts })),
        }));
        return (
          <Stack columns={plans.length > 2 || measures.length === 1 ? 1 : 2}>
            {measures.map((measure) => (
              <SideBySide
                key={measure}
                plans={totals}
                dimension="period"
                noun={choice.noun}
                measure={measure}
                actions={measure === 'spend' && <GrainSwitch choice={choice} />}
              />
            ))}
          </Stack>
        );
      }}
    </QueryView>
  );
}
