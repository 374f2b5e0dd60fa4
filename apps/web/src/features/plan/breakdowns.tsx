import type { Dimension } from '@reachplan/model';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { useSeesPrices } from '@/lib/session';
import { QueryView, Stack } from '@/ui';
import { BreakdownCard, SplitFigures } from './breakdown-card';
import { LineFilterBar, useLineFilter } from './line-filter';
import { type LineFilter, useLineScope } from './line-scope';
import { SpendOverTime } from './spend-over-time';

const PlanBreakdowns = graphql(
  `
    query PlanBreakdowns($id: ID!, $filter: LineFilter, $grain: Grain, $byVehicle: Boolean!, $bySegment: Boolean!) {
      plan(id: $id) {
        id
        medium: split(by: MEDIUM, filter: $filter) {
          ...SplitFigures
        }
        segment: split(by: SEGMENT, filter: $filter) @include(if: $bySegment) {
          ...SplitFigures
        }
        period: split(by: PERIOD, filter: $filter, grain: $grain) {
          ...SplitFigures
        }
        product: split(by: PRODUCT, filter: $filter) {
          ...SplitFigures
        }
        vehicle: split(by: VEHICLE, filter: $filter) @include(if: $byVehicle) {
          ...SplitFigures
        }
      }
    }
  `,
  [SplitFigures],
);

type Summed = Exclude<Dimension, 'slot'>;

interface BreakdownsProps {
  planId: string;
  dimensions: Summed[];
  filter?: LineFilter;
}

export function Breakdowns({ planId, dimensions, filter = {} }: BreakdownsProps): ReactNode {
  const { choice, pending, variables } = useLineScope(planId, filter, 'parts');
  const query = useQuery({
    pause: pending,
    query: PlanBreakdowns,
    variables: {
      id: planId,
      ...variables,
      byVehicle: dimensions.includes('vehicle'),
      bySegment: dimensions.includes('segment'),
    },
  });
  return (
    <QueryView query={query}>
      {({ plan }) => (
        <Stack columns={2}>
          {dimensions.map((dimension) => {
            const split = plan[dimension];
            return (
              split && (
                <BreakdownCard
                  key={dimension}
                  planId={planId}
                  dimension={dimension}
                  noun={dimension === 'period' ? choice.noun : dimension}
                  filter={filter}
                  split={split}
                />
              )
            );
          })}
        </Stack>
      )}
    </QueryView>
  );
}

export function BreakdownsView({ planId }: { planId: string }): ReactNode {
  const filter = useLineFilter('parts');
  const dimensions: Summed[] = useSeesPrices()
    ? [filter.medium === undefined ? 'medium' : 'vehicle', 'segment', 'period', 'product']
    : ['medium', 'product', 'period'];
  return (
    <Stack>
      <LineFilterBar planId={planId} showing="parts">
        <p className="text-[0.8125rem] text-muted sm:ml-auto">Choose a name to drill down.</p>
      </LineFilterBar>
      <Breakdowns planId={planId} filter={filter} dimensions={dimensions} />
      <SpendOverTime planId={planId} filter={filter} />
    </Stack>
  );
}
