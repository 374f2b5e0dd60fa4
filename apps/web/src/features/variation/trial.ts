import { graphql, type FragmentOf } from '@/lib/graphql';
import { MovedLineFigures } from '../compare/moved-lines';
import { CampaignValue } from '../plan/campaign-data';
import { TotalFigures, type PlanWithFigures } from '../plan/plan-data';
import { Sentence } from '../problems/sentence';

export const TrialFigures = graphql(
  `
    fragment TrialFigures on Trial {
      status
      totalBudget
      totalSpend
      totalReach
      attainmentOfSavedGoals
      moneyMoved
      adjustments @include(if: $prices) {
        kind
        spend
      }
      campaigns {
        ...CampaignValue
      }
      totals {
        ...TotalFigures
      }
      problems {
        ...Sentence
      }
      warnings {
        ...Sentence
      }
    }
  `,
  [TotalFigures, CampaignValue, Sentence],
);

export type Trial = FragmentOf<typeof TrialFigures>;

/** What a saved plan and a trial that found a plan have in common. */
export type PlanTotals = Pick<PlanWithFigures, 'totalBudget' | 'totalSpend' | 'totalReach' | 'totals'>;

export function hasPlan<Result extends { totalSpend: number | null }>(
  result: Result | null | undefined,
): result is Result & Pick<PlanTotals, keyof Result & keyof PlanTotals> {
  return result?.totalSpend != null;
}

export const WhatIfQuery = graphql(
  `
    query WhatIf(
      $planId: ID!
      $mostLines: Int!
      $prices: Boolean! = true
      $budgets: [BudgetInput!]
      $weights: [WeightInput!]
      $pins: [BuyInput!]
    ) {
      whatIf(planId: $planId, budgets: $budgets, weights: $weights, pins: $pins) {
        ...TrialFigures
        movedLines(first: $mostLines) @include(if: $prices) {
          ...MovedLineFigures
        }
      }
    }
  `,
  [TrialFigures, MovedLineFigures],
);

export const SaveWhatIf = graphql(`
  mutation SaveWhatIf(
    $planId: ID!
    $name: String!
    $budgets: [BudgetInput!]
    $weights: [WeightInput!]
    $campaignWeights: [CampaignWeightInput!]
    $pins: [BuyInput!]
  ) {
    job: saveWhatIf(
      planId: $planId
      name: $name
      budgets: $budgets
      weights: $weights
      campaignWeights: $campaignWeights
      pins: $pins
    ) {
      id
      scenario {
        id
      }
    }
  }
`);
