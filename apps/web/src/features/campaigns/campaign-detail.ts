import { graphql, type ResultOf } from '@/lib/graphql';
import { CalendarSpans } from '../calendar/calendar-data';
import { CampaignFigures } from '../plan/campaign-table';
import { SpendByKind } from '../plan/spend-bridge';

export const CampaignsQuery = graphql(
  `
    query PlanCampaigns($id: ID!) {
      plan(id: $id) {
        id
        campaigns {
          ...CampaignFigures
          reachByFrequency
        }
        periods {
          period
          start
          end
          closed
        }
        ...SpendByKind
      }
    }
  `,
  [CampaignFigures, SpendByKind],
);

export const DetailQuery = graphql(
  `
    query CampaignDetail($id: ID!, $campaign: String!, $prices: Boolean!) {
      plan(id: $id) {
        id
        calendar {
          ...CalendarSpans
        }
        campaignDetail(campaign: $campaign) {
          steps {
            period
            closed
            spend
            value
            reachedOnce
          }
          media {
            medium
            spend
            grps
            reachAlone
            reachAdded
            reachLost
          }
          curves @include(if: $prices) {
            segment
            medium
            vehicle
            input
            amount
            response
            gainOfATenth
            points {
              amount
              response
            }
          }
        }
      }
    }
  `,
  [CalendarSpans],
);

export type CampaignsPlan = ResultOf<typeof CampaignsQuery>['plan'];
export type Campaign = CampaignsPlan['campaigns'][number];
export type Detail = Required<ResultOf<typeof DetailQuery>['plan']['campaignDetail']>;
