import { graphql, type FragmentOf } from '@/lib/graphql';
import { CampaignValue } from './campaign-data';

export const TotalFigures = graphql(`
  fragment TotalFigures on Totals {
    budget
    spend
    reach
    costPerThousand
    goal
    attainment
    products {
      product
      goal
    }
    byPeriod {
      ...PartFigures
    }
    byProduct {
      ...PartFigures
    }
    byMedium {
      ...PartFigures
    }
  }

  fragment PartFigures on Part {
    name
    spend
    reach
  }
`);

type Figures = FragmentOf<typeof TotalFigures>;
/** Spend by segment is confidential, so it is asked for apart. */
export type Totals = Figures & { bySegment?: Figures['byMedium'] };

export const PlanFigures = graphql(
  `
    fragment PlanFigures on Plan {
      id
      totalBudget
      totalSpend
      totalReach
      settings
      campaigns {
        ...CampaignValue
        product
        implicit
        typedWeight
        lastPeriod
        goal
        goalComputed
      }
      pots {
        pot
        outermost
        periods
        budget
      }
      totals {
        ...TotalFigures
      }
      periods {
        period
        closed
        ownBudget
        products {
          product
        }
      }
    }
  `,
  [TotalFigures, CampaignValue],
);

export type PlanWithFigures = FragmentOf<typeof PlanFigures>;

export function countsPeople(plan: Pick<PlanWithFigures, 'settings'>): boolean {
  return plan.settings.reach_measure === 'net';
}

export function reachLabel(plan: Pick<PlanWithFigures, 'settings'>): string {
  return countsPeople(plan) ? 'Reach (people)' : 'Reach (weighted exposures)';
}
