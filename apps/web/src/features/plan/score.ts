// The one attainment figure of a plan, and what else says in brief how well it does.
import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';

export const PlanScore = graphql(`
  fragment PlanScore on Plan {
    id
    totalSpend
    totalReach
    campaigns {
      campaign
    }
    scorecard {
      goals
      totals {
        attainment
      }
    }
  }
`);

export type ScoredPlan = FragmentOf<typeof PlanScore>;

const WHOSE_GOALS = { APPROVED: 'approved goals', FIRST_APPROVED: 'first approved goals', OWN: 'its own goals' };

/** To follow "of". "Approved" alone always means the plan of record. */
export function whoseGoals({ scorecard }: ScoredPlan): string {
  return WHOSE_GOALS[scorecard.goals];
}

export function attainmentLabel(plan: ScoredPlan): string {
  return plan.scorecard.goals === 'OWN' ? 'Goal attainment' : `Attainment of ${whoseGoals(plan)}`;
}

export function attainmentOf({ scorecard }: ScoredPlan): number | null {
  return scorecard.totals.attainment;
}

/** Campaigns count different things, so a plan that has any is not judged by its total reach. */
export function hasCampaigns({ campaigns }: { campaigns: readonly unknown[] }): boolean {
  return campaigns.length > 0;
}

/** Whole insertions seldom land on a target exactly. This is the least that is written as 99.0%. */
const ON_TARGET = 0.9895;

interface Judged {
  goalComputed: boolean;
  attainment: number | null;
}

export function missesTarget({ goalComputed, attainment }: Judged): boolean {
  return !goalComputed && attainment !== null && attainment < ON_TARGET;
}

export const ON_TARGET_NOTE = 'At 99% of their target or more';

/** "5 of 8", among the campaigns that have a target. Null if none has. */
export function onTarget(campaigns: readonly Judged[], format: Format): string | null {
  const targeted = campaigns.filter(({ goalComputed, attainment }) => !goalComputed && attainment !== null);
  const met = targeted.filter((campaign) => !missesTarget(campaign));
  return targeted.length > 0 ? `${format.number(met.length)} of ${format.number(targeted.length)}` : null;
}
