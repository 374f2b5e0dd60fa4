import { graphql, type FragmentOf, type ResultOf } from '@/lib/graphql';
import { CalendarSpans } from '../calendar/calendar-data';
import { CampaignValue } from '../plan/campaign-data';

export const ResultTotals = graphql(
  `
    fragment ResultTotals on Totals {
      spend
      left
      reach
      attainment
      products {
        product
        reach
      }
      campaigns {
        ...CampaignValue
        implicit
        goal
        reachByFrequency
      }
    }
  `,
  [CampaignValue],
);

export type Results = FragmentOf<typeof ResultTotals>;

export const FlowchartQuery = graphql(
  `
    query PlanFlowchart($id: ID!, $prices: Boolean!) {
      plan(id: $id) {
        id
        totals {
          ...ResultTotals
        }
        flowchart {
          hasGrps
          periods {
            period
            start
            closed
          }
          calendar {
            ...CalendarSpans
          }
          campaigns {
            campaign
            product
            first
            last
          }
          adjustments @include(if: $prices) {
            kind
            period
            spend
          }
          rows {
            product
            medium
            vendor
            vehicle
            slot
            segment
            unit
            insertions
            offered
            booked
            bookedPrice @include(if: $prices)
            pinned
            costEach @include(if: $prices)
            actualSpend @include(if: $prices)
            impressionsEach
            grpsEach
          }
        }
      }
    }
  `,
  [ResultTotals, CalendarSpans],
);

export type Flowchart = ResultOf<typeof FlowchartQuery>['plan']['flowchart'];

export const MeasurePlan = graphql(
  `
    query MeasurePlan($planId: ID!, $edits: [BuyInput!]!) {
      measurePlan(planId: $planId, edits: $edits) {
        totals {
          ...ResultTotals
        }
        adjustments {
          kind
          period
          spend
        }
        brokenCount
        broken {
          message
          parts
          table
          row
          rowId
          column
          rows
          periods
        }
      }
    }
  `,
  [ResultTotals],
);

export type Measured = ResultOf<typeof MeasurePlan>['measurePlan'];

/** The plan whose flowchart is on view. */
export interface PlanInView {
  id: string;
  name: string;
  stale: boolean;
  scenario: { id: string; name: string };
}
