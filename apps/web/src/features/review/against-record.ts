import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { attainmentLabel, attainmentOf, hasCampaigns, PlanScore } from '../plan/score';

export const ScoreAgainstApproved = graphql(
  `
    fragment ScoreAgainstApproved on Plan {
      ...PlanScore
      outcome {
        approvedPlan {
          id
        }
        all {
          approved {
            attainment
          }
        }
      }
    }
  `,
  [PlanScore],
);

export interface DecidingFigure {
  label: string;
  text: string;
  /** From the plan of record. Null where there is nothing like it to measure from. */
  change: number | null;
  writeChange: (size: number) => string;
  better?: 'higher';
}

/** What a decision on a plan is about. Its attainment and that of the plan of record are of the same goals. */
export function decidingFigures(
  plan: FragmentOf<typeof ScoreAgainstApproved>,
  record: { id: string; totalSpend: number; totalReach: number } | null,
  format: Format,
  { short = false } = {},
): DecidingFigure[] {
  const other = record?.id === plan.id ? null : record;
  const total = (key: 'totalSpend' | 'totalReach', write: Format['number']) => ({
    text: write(plan[key]),
    change: other && plan[key] - other[key],
    writeChange: write,
  });
  const figures: DecidingFigure[] = [
    { label: 'Spend', ...total('totalSpend', short ? format.compactMoney : format.money) },
  ];
  if (!hasCampaigns(plan))
    figures.push({ label: 'Reach', ...total('totalReach', short ? format.compact : format.number), better: 'higher' });

  const attainment = attainmentOf(plan);
  if (attainment === null) return figures;
  const { outcome, scorecard } = plan;
  const isAlike = outcome && outcome.approvedPlan.id === other?.id && scorecard.goals === 'APPROVED';
  const before = isAlike ? outcome.all.approved.attainment : null;
  return figures.concat({
    label: attainmentLabel(plan),
    text: format.percent(attainment),
    change: before === null ? null : attainment - before,
    writeChange: format.points,
    better: 'higher',
  });
}
