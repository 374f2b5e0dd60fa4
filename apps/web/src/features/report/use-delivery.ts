import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useSeesPrices } from '@/lib/session';
import { TrackedQuery } from '../delivery/delivery-data';

const DeliveredQuery = graphql(`
  query Delivered($id: ID!, $prices: Boolean!) {
    delivery(scenarioId: $id) {
      figures {
        periods {
          period
          closed
        }
        byPeriod {
          name
          booked {
            spend
          }
        }
        media {
          booked {
            spend
          }
          toDate {
            undelivered
            notRun
          }
        }
        supplies @include(if: $prices) {
          vendor
          medium
          undelivered
          notRun
        }
      }
    }
  }
`);

export type Delivered = NonNullable<ResultOf<typeof DeliveredQuery>['delivery']['figures']>;

export interface Delivery {
  figures: Delivered | undefined;
  pending: boolean;
  failed: boolean;
}

/** What a cycle has booked and what ran, in the scenario preferred if that is tracked, or else the one that Delivery follows. */
export function useDelivery(cycleId: string | undefined, preferredId?: string): Delivery {
  const [tracked] = useLiveQuery({ query: TrackedQuery, variables: { id: cycleId ?? '' }, pause: !cycleId });
  const scenarios = tracked.data?.cycle.trackedScenarios;
  const id = (scenarios?.find((scenario) => scenario.id === preferredId) ?? scenarios?.at(0))?.id;
  const [{ data, error }] = useLiveQuery({
    query: DeliveredQuery,
    variables: { id: id ?? '', prices: useSeesPrices() },
    pause: !id,
  });
  const figures = (id && data?.delivery.figures) || undefined;
  const failed = !!tracked.error || (!!id && !figures && !!(error ?? data));
  return { figures, failed, pending: !failed && !figures && scenarios?.length !== 0 };
}
