import { graphql, type ResultOf } from '@/lib/graphql';
import { CalendarSpans } from '../calendar/calendar-data';
import { CampaignFigures } from '../plan/campaign-table';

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
        deals {
          credit
        }
      }
    }
  `,
  [CampaignFigures],
);

export const DetailQuery = graphql(
  `
    query CampaignDetail($id: ID!, $campaign: String!) {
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
          curves {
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
export type Detail = ResultOf<typeof DetailQuery>['plan']['campaignDetail'];
