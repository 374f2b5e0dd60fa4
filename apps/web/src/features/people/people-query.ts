import { graphql, type ResultOf } from '@/lib/graphql';

export const PeopleQuery = graphql(`
  query People($firmId: ID!, $isAdmin: Boolean!) {
    firm(id: $firmId) {
      id
      members {
        id
        name
        email
        role
        seesPrices
        teams {
          id
          name
        }
      }
      teams {
        id
        name
        scope
        version
        tables
        products {
          id
        }
        segments {
          id
        }
        media {
          id
        }
        members {
          id
          name
        }
      }
      approvalRules {
        byProduct
        owners {
          productId
          memberId
        }
        finalApproverId
        furtherAbove
        furtherApproverId
      }
      singleSignOn {
        providerId
        required
        groupRules {
          group
          role
          teamId
        }
      }
      accessLinks @include(if: $isAdmin) {
        id
        kind
        email
        role
        seesPrices
        expiresAt
      }
    }
  }
`);

export type People = ResultOf<typeof PeopleQuery>['firm'];
export type Member = People['members'][number];
export type Team = People['teams'][number];
export type Role = Member['role'];
