import { graphql, type FragmentOf } from '@/lib/graphql';
import { sameName, sum } from '../plan/figures';
import { PeriodResults, type PlanWithFigures } from '../plan/plan-data';

export const TrialFigures = graphql(
  `
    fragment TrialFigures on Trial {
      status
      totalBudget
      totalSpend
      totalReach
      periods {
        ...PeriodResults
      }
      problems {
        message
      }
      warnings {
        message
      }
      movedLines {
        totalCount
        items {
          period
          segment
          medium
          vehicle
          slot
          product
          amounts {
            insertions
            spend
            reach
          }
        }
      }
    }
  `,
  [PeriodResults],
);

export type Trial = FragmentOf<typeof TrialFigures>;
export type TrialMovedLines = NonNullable<Trial['movedLines']>;

/** What a saved plan and a trial that found a plan have in common. */
export type PlanTotals = Pick<PlanWithFigures, 'totalBudget' | 'totalSpend' | 'totalReach' | 'periods'>;

export function hasPlan<Result extends { totalSpend: number | null }>(
  result: Result | null | undefined,
): result is Result & Pick<PlanTotals, 'totalBudget' | 'totalSpend' | 'totalReach'> {
  return result?.totalSpend != null;
}

export const WhatIfQuery = graphql(
  `
    query WhatIf($planId: ID!, $budgets: [BudgetInput!], $weights: [WeightInput!], $pins: [BuyInput!]) {
      whatIf(planId: $planId, budgets: $budgets, weights: $weights, pins: $pins) {
        ...TrialFigures
      }
    }
  `,
  [TrialFigures],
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

/** The part of an outcome that falls in some of its periods. */
export function inPeriods({ periods: all }: Pick<PlanTotals, 'periods'>, names: readonly string[]): PlanTotals {
  const periods = all.filter(({ period }) => names.some((name) => sameName(name, period)));
  return {
    periods,
    totalBudget: sum(periods, ({ budget, rolledIn }) => budget - rolledIn),
    totalSpend: sum(periods, ({ spend }) => spend),
    totalReach: sum(periods, ({ reach }) => reach),
  };
}
