import { graphql, type FragmentOf, type ResultOf } from '@/lib/graphql';
import { CampaignFigures } from '../plan/campaign-table';
import { HeadlineFigures } from '../plan/headline-stats';
import { ApprovalProgress } from '../review/approval-steps';

export const Results = graphql(
  `
    fragment Results on Totals {
      budget
      spend
      reach
      attainment
      campaigns {
        ...CampaignFigures
      }
      products {
        product
        goal
        reach
        spend
        attainment
      }
    }
  `,
  [CampaignFigures],
);

export type Totals = FragmentOf<typeof Results>;

export const ReportQuery = graphql(
  `
    query Report($id: ID!) {
      plan(id: $id) {
        ...ApprovedPlan
        ...HeadlineFigures
        ...Costs
        reviewState
        stale
        createdAt
        createdBy {
          id
          name
        }
        firm {
          id
        }
        scenario {
          id
          description
          cycle {
            id
            name
          }
        }
        timeline: periods {
          period
          start
          end
          closed
          spend
        }
        pots {
          pot
          outermost
          budget
        }
        ownGoals: campaigns {
          ...CampaignFigures
        }
        results: scorecard {
          goalsOf
          totals {
            ...Results
          }
        }
        moneyMoved
        changedLines
        changeFees
        baselineSource {
          plan {
            id
          }
        }
        outcome {
          approvedPlan {
            ...ApprovedPlan
            ...Costs
          }
          all {
            approved {
              ...Results
            }
          }
        }
      }
    }

    fragment ApprovedPlan on Plan {
      id
      name
      settings
      scenario {
        id
        name
      }
      submissions {
        id
        state
        note
        submittedAt
        decidedAt
        decisionNote
        ...ApprovalProgress
        submittedBy {
          id
          name
        }
        decidedBy {
          id
          name
        }
      }
    }

    fragment Costs on Plan {
      totals {
        byMedium {
          name
          spend
        }
      }
      quarters: totalsBy(grain: QUARTER) {
        name
        totals {
          spend
        }
      }
    }
  `,
  [HeadlineFigures, CampaignFigures, Results, ApprovalProgress],
);

export type ReportedPlan = ResultOf<typeof ReportQuery>['plan'];
