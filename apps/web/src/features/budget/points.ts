import type { Format } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { CampaignValue } from '../plan/campaign-data';
import { sentenceOf } from '../problems/sentence';

export const PointFigures = graphql(
  `
    fragment PointFigures on BudgetPoint {
      amount
      percentage
      status
      totalBudget
      totalSpend
      totalReach
      totals {
        attainment
      }
      campaigns {
        ...CampaignValue
      }
      problems {
        message
        parts
      }
    }
  `,
  [CampaignValue],
);

export type Point = FragmentOf<typeof PointFigures>;

/** "−10%" or "+₹20M". */
export function changeOf({ amount, percentage }: Pick<Point, 'amount' | 'percentage'>, format: Format): string {
  const change = amount ?? percentage ?? 0;
  const size = Math.abs(change);
  const written =
    amount === null ? format.percent(size / 100, Number.isInteger(size) ? 0 : 1) : format.compactMoney(size);
  return `${change < 0 ? '−' : '+'}${written}`;
}

export function whyNoPlan({ status, problems: [cause] }: Point, format: Format): string {
  // The page has a time limit of its own, which the scenario's setting cannot raise.
  if (status === 'TIMEOUT') return 'Time ran out on this page. Solve a copy of the scenario at this budget.';
  return cause ? sentenceOf(cause, format) : '';
}
