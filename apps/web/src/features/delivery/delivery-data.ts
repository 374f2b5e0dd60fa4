import { graphql, type ResultOf } from '@/lib/graphql';
import { CalendarSpans } from '../calendar/calendar-data';
import { ProblemPlace } from '../problems/problem-list';

export const TrackedQuery = graphql(`
  query TrackedScenarios($id: ID!) {
    cycle(id: $id) {
      id
      trackedScenarios {
        id
        name
      }
    }
  }
`);

export const DeliveryQuery = graphql(
  `
    query Delivery($id: ID!) {
      delivery(scenarioId: $id) {
        scenario {
          id
          name
          tables {
            table
            editable
          }
        }
        problems {
          ...ProblemPlace
        }
        figures {
          calendar {
            ...CalendarSpans
          }
          hasMonths
          hasCampaigns
          campaignsOverlap
          periods {
            period
            end
            month
            closed
            planned
          }
          byPeriod {
            ...DeliveryRow
          }
          byMonth {
            ...DeliveryRow
          }
          byQuarter {
            ...DeliveryRow
          }
          byVendor {
            ...DeliveryRow
          }
          byCampaign {
            ...DeliveryRow
          }
          media {
            ...DeliveryRow
          }
          adjustments {
            ...DeliveryRow
          }
          total {
            ...DeliveryRow
          }
          supplies {
            vendor
            medium
            inPoints
            delivered
            undelivered
            notRun
            actual {
              ...Amount
            }
            paidFor {
              ...Amount
            }
          }
        }
      }
    }

    fragment DeliveryRow on DeliveryTotal {
      name
      toDate {
        delivered
        undelivered
        planned {
          ...Amount
        }
        booked {
          ...Amount
        }
        actual {
          ...Amount
        }
        paidFor {
          ...Amount
        }
      }
      planned {
        ...Amount
      }
      booked {
        ...Amount
      }
      expected {
        ...Amount
      }
    }

    fragment Amount on DeliveryAmount {
      spend
      impressions
      points
    }
  `,
  [ProblemPlace, CalendarSpans],
);

export type Figures = NonNullable<ResultOf<typeof DeliveryQuery>['delivery']['figures']>;
export type Total = Figures['total'];
export type Supply = Figures['supplies'][number];
export type Measure = keyof Total['planned'];

/** Such as "W01 to W13, W15": each run of the chosen periods, by its ends. */
export function runsOf<Period extends { period: string }>(
  periods: readonly Period[],
  isChosen: (period: Period) => boolean,
): string {
  const runs: string[][] = [];
  periods.forEach((own, index) => {
    if (!isChosen(own)) return;
    if (index === 0 || !isChosen(periods[index - 1])) runs.push([]);
    runs[runs.length - 1].push(own.period);
  });
  return runs.map((run) => (run.length > 1 ? `${run[0]} to ${run.at(-1)}` : run[0])).join(', ');
}
