import { useState } from 'react';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import type { QueryViewProps } from '@/ui';
import { ChangeCounts, changeCount } from './order-data';

const CalendarQuery = graphql(`
  query BookingCalendar($planId: ID!) {
    bookingPreview(planId: $planId) {
      periods {
        period
        start
        end
        closed
        orderedLines
        unbookedLines
      }
      periodGroups {
        name
        periods
      }
      vendors {
        vendor
        mayBook
      }
    }
  }
`);

const OrderedQuery = graphql(
  `
    query OrdersAgainstPlan($planId: ID!, $periods: [String!]!) {
      bookingPreview(planId: $planId, periods: $periods) {
        vendors {
          vendor
          mayBook
          changed {
            ...OrderChangeCounts
          }
          order {
            id
            latest {
              id
              plan {
                id
              }
            }
          }
        }
      }
    }
  `,
  [ChangeCounts],
);

type Calendar = ResultOf<typeof CalendarQuery>['bookingPreview'];
type Vendor = ResultOf<typeof OrderedQuery>['bookingPreview']['vendors'][number];

/** Where a cycle's orders stand against its plan of record. */
export interface Standing extends Calendar {
  /** The open periods from the first that has something on order to the last. */
  orderedPeriods: string[];
  /** The vendors that have an order, with what booking those periods again would change. */
  ordered: (Vendor & { behind: boolean })[];
}

function orderedPeriodsOf({ periods }: Calendar): string[] {
  const open = periods.filter(({ closed }) => !closed);
  const first = open.findIndex(({ orderedLines }) => orderedLines > 0);
  const last = open.findLastIndex(({ orderedLines }) => orderedLines > 0);
  return open.slice(first, last + 1).map(({ period }) => period);
}

/** An order that was booked from this plan, but for fewer periods than another, has more to book and is not behind. */
function isBehind({ changed, order }: Vendor, planId: string): boolean {
  return changed.changed + changed.cancelled > 0 || (changeCount(changed) > 0 && order?.latest.plan.id !== planId);
}

export function useStanding(planId: string): QueryViewProps<Standing>['query'] {
  // The dialog's first choice is made from this, so it must not be an answer from before the last booking. One can still
  // come, marked as stale, while the page behind is asking again.
  const requestPolicy = 'network-only';
  const [first, askFirst] = useLiveQuery({ query: CalendarQuery, variables: { planId }, requestPolicy });
  const calendar = first.data?.bookingPreview;
  const periods = calendar ? orderedPeriodsOf(calendar) : [];
  const pause = periods.length === 0;
  const [second, askSecond] = useLiveQuery({
    query: OrderedQuery,
    variables: { planId, periods },
    pause,
    requestPolicy,
  });
  const [isFresh, setFresh] = useState(false);
  if (!isFresh && calendar && !first.stale && (pause || (second.data && !second.stale))) setFresh(true);
  if (!calendar || first.error || (!isFresh && !second.error)) return [{ ...first, data: undefined }, askFirst];
  if (pause) return [{ ...first, data: { ...calendar, orderedPeriods: [], ordered: [] } }, askFirst];
  const ordered = second.data?.bookingPreview.vendors
    .filter(({ order }) => order)
    .map((vendor) => ({ ...vendor, behind: isBehind(vendor, planId) }));
  return [{ ...second, data: ordered && { ...calendar, orderedPeriods: periods, ordered } }, askSecond];
}
