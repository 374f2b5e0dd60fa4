import { graphql, type ResultOf } from '@/lib/graphql';
import { ChangeCounts, ChangedLine } from './order-data';

export const PreviewQuery = graphql(
  `
    query BookingPreview($planId: ID!, $vendors: [String!]!, $periods: [String!]!) {
      bookingPreview(planId: $planId, vendors: $vendors, periods: $periods) {
        vendors {
          vendor
          chosen
          revision
          net
          mayBook
          order {
            id
            number
            latest {
              id
              decimals
            }
          }
          changed {
            ...OrderChangeCounts
          }
          changes(first: 200) {
            ...OrderChangedLine
          }
        }
        changed {
          ...OrderChangeCounts
        }
        unbooked {
          ...OrderChangeCounts
        }
        refusals
        late
        warnings
      }
    }
  `,
  [ChangeCounts, ChangedLine],
);

export type Preview = ResultOf<typeof PreviewQuery>['bookingPreview'];
