import { useEffect, useState } from 'react';
import { useQuery, type CombinedError } from 'urql';
import { client } from '@/lib/client';
import { graphql } from '@/lib/graphql';
import type { QueryViewProps } from '@/ui/states';
import type { PlanWithFigures } from '../plan/plan-data';
import { PointFigures, type Point } from './points';

const FrontierQuery = graphql(
  `
    query Frontier($planId: ID!, $from: Float!, $to: Float!, $points: Int!) {
      budgetFrontier(planId: $planId, from: $from, to: $to, points: $points) {
        ...PointFigures
      }
    }
  `,
  [PointFigures],
);

const PointQuery = graphql(
  `
    query FrontierPoint($planId: ID!, $percentage: Float!) {
      budgetSensitivity(planId: $planId, percentages: [$percentage]) {
        ...PointFigures
      }
    }
  `,
  [PointFigures],
);

/** Each has an odd number of points, a round percentage apart, so that one of them is the plan itself. */
export const RANGES = { 60: 25, 20: 21, 100: 21 };
/** With campaigns there are fewer, and the nearest come first. */
const STEPS = { 60: [20, 40, 60], 20: [10, 20], 100: [25, 50, 100] };

interface Found {
  points: Point[];
  fetching: boolean;
  error?: CombinedError;
}

/** Each point is a solve of the whole year, so it gets a request, and so a time limit, of its own. */
function usePointByPoint(planId: string, steps: number[] | undefined): QueryViewProps<Point[]>['query'] {
  const [{ points, ...state }, setFound] = useState<Found>({ points: [], fetching: true });
  const [attempt, setAttempt] = useState(0);
  useEffect(() => {
    let isWanted = true;
    async function find(percentages: number[]): Promise<void> {
      let found: Point[] = [];
      for (const percentage of percentages) {
        const { data, error } = await client.query(
          PointQuery,
          { planId, percentage },
          { requestPolicy: 'network-only' },
        );
        if (!isWanted) return;
        found = [...found, ...(data?.budgetSensitivity ?? [])].sort(
          (a, b) => (a.percentage ?? 0) - (b.percentage ?? 0),
        );
        setFound({ points: found, error, fetching: !error && found.length < percentages.length });
        if (error) return;
      }
    }
    if (steps) void find([0, ...steps.flatMap((step) => [-step, step])]);
    return () => {
      isWanted = false;
    };
  }, [planId, steps, attempt]);
  return [{ ...state, data: points.length > 0 ? points : undefined }, () => setAttempt(attempt + 1)];
}

/** The plan at budgets of up to `range` percent less and more, in order. With campaigns they arrive one by one. */
export function useFrontier(plan: PlanWithFigures, range: `${keyof typeof RANGES}`): QueryViewProps<Point[]>['query'] {
  const pause = plan.campaigns.length > 0;
  const variables = { planId: plan.id, from: -Number(range), to: Number(range), points: RANGES[range] };
  const [whole, retry] = useQuery({ query: FrontierQuery, variables, requestPolicy: 'network-only', pause });
  const gradual = usePointByPoint(plan.id, pause ? STEPS[range] : undefined);
  return pause ? gradual : [{ ...whole, data: whole.data?.budgetFrontier }, retry];
}
