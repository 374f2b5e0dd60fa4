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

export function whyNoPlan({ problems: [cause] }: Point, format: Format): string {
  return cause ? sentenceOf(cause, format) : '';
}
