import { graphql, type FragmentOf } from '@/lib/graphql';
import { planTitle } from './plan-badges';

/** How far a plan is from its baseline, and which plan that is. */
export const PlanMoves = graphql(`
  fragment PlanMoves on Plan {
    id
    moneyMoved
    changedLines
    changeFees
    baselineSource {
      linesLeftOut
      spendLeftOut
      plan {
        id
        name
        isPlanOfRecord
        scenario {
          id
          name
        }
      }
    }
  }
`);

export type Moves = FragmentOf<typeof PlanMoves>;

/** What the changes are measured against, to follow "against". */
export function baselineInWords({ baselineSource }: Moves): string {
  if (!baselineSource) return "the scenario's own Baseline table, which is not an approved plan";
  const { plan } = baselineSource;
  return plan.isPlanOfRecord
    ? `the plan of record, ${planTitle(plan)}`
    : `${planTitle(plan)}, which a later approval has replaced`;
}
