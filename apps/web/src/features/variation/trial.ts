import { graphql, type FragmentOf } from '@/lib/graphql';
import { MovedLineFigures } from '../compare/moved-lines';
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
  [TotalFigures, Sentence],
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
      $budgets: [BudgetInput!]
      $weights: [WeightInput!]
      $pins: [BuyInput!]
    ) {
      whatIf(planId: $planId, budgets: $budgets, weights: $weights, pins: $pins) {
        ...TrialFigures
        movedLines(first: $mostLines) {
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
    $pins: [BuyInput!]
  ) {
    job: saveWhatIf(planId: $planId, name: $name, budgets: $budgets, weights: $weights, pins: $pins) {
      id
      scenario {
        id
      }
    }
  }
`);
