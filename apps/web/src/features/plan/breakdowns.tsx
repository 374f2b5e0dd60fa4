import type { Dimension } from '@reachplan/model';
import type { ReactNode } from 'react';
import { useQuery } from 'urql';
import { graphql } from '@/lib/graphql';
import { QueryView, Stack } from '@/ui';
import { withAdjustments } from './breakdown';
import { BreakdownCard } from './breakdown-card';
import { LineFilterBar, useLineFilter, type LineFilter } from './line-filter';
import { SpendOverTime } from './spend-over-time';

const PlanBreakdowns = graphql(`
  query PlanBreakdowns($id: ID!, $filter: LineFilter, $byVehicle: Boolean!) {
    plan(id: $id) {
      id
      adjustments {
        period
        product
        spend
        reach
      }
      medium: breakdown(by: [MEDIUM], filter: $filter) {
        name: medium
        spend
        reach
      }
      segment: breakdown(by: [SEGMENT], filter: $filter) {
        name: segment
        spend
        reach
      }
      period: breakdown(by: [PERIOD], filter: $filter) {
        name: period
        spend
        reach
      }
      product: breakdown(by: [PRODUCT], filter: $filter) {
        name: product
        spend
        reach
      }
      vehicle: breakdown(by: [VEHICLE], filter: $filter) @include(if: $byVehicle) {
        name: vehicle
        spend
        reach
      }
    }
  }
`);

type Summed = Exclude<Dimension, 'slot'>;

interface BreakdownsProps {
  planId: string;
  dimensions: Summed[];
  filter?: LineFilter;
}

export function Breakdowns({ planId, dimensions, filter = {} }: BreakdownsProps): ReactNode {
  const query = useQuery({
    query: PlanBreakdowns,
    variables: { id: planId, filter, byVehicle: dimensions.includes('vehicle') },
  });
  return (
    <QueryView query={query}>
      {({ plan }) => (
        <Stack columns={2}>
          {dimensions.map((dimension) => (
            <BreakdownCard
              key={dimension}
              planId={planId}
              dimension={dimension}
              filter={filter}
              slices={withAdjustments(plan[dimension] ?? [], plan.adjustments, dimension, filter)}
            />
          ))}
        </Stack>
      )}
    </QueryView>
  );
}

export function BreakdownsView({ planId }: { planId: string }): ReactNode {
  const filter = useLineFilter();
  return (
    <Stack>
      <LineFilterBar planId={planId}>
        <p className="text-[0.8125rem] text-muted sm:ml-auto">Choose a name to drill down.</p>
      </LineFilterBar>
      <Breakdowns
        planId={planId}
        filter={filter}
        dimensions={[filter.medium === undefined ? 'medium' : 'vehicle', 'segment', 'period', 'product']}
      />
      <SpendOverTime planId={planId} filter={filter} />
    </Stack>
  );
}
