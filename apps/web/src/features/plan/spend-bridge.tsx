import type { ReactNode } from 'react';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Card, Delta, Facts } from '@/ui';
import { AdjustmentKinds, type AdjustmentKind } from './breakdown';
import { sum } from './figures';

export const SpendByKind = graphql(
  `
    fragment SpendByKind on Plan {
      id
      totalSpend
      split(by: MEDIUM) {
        total {
          ...AdjustmentKinds
        }
      }
    }
  `,
  [AdjustmentKinds],
);

type Plan = FragmentOf<typeof SpendByKind>;

export function spendOn({ split }: Plan, wanted: AdjustmentKind): number {
  return sum(split.total.adjustmentKinds, ({ kind, spend }) => (kind === wanted ? spend : 0));
}

/** Why the total differs from the approved plan's by more or less than the lines do. With no other cause it is left out. */
export function SpendBridge({ before, after, lines }: { before: Plan; after: Plan; lines: number }): ReactNode {
  const format = useFormat();
  const [fees, credits] = (['CANCEL_FEE', 'DEAL_CREDIT'] as const).map(
    (kind) => spendOn(after, kind) - spendOn(before, kind),
  );
  const named = [
    { label: 'Cancellation fees', change: fees },
    { label: credits > 0 ? 'Deal credits lost' : 'Deal credits gained', change: credits },
  ];
  const rest = after.totalSpend - before.totalSpend - lines - fees - credits;
  const causes = [...named, { label: 'Actuals, prices and other costs', change: rest }].filter(
    ({ change }) => Math.abs(change) >= 0.005,
  );
  if (causes.length === 0) return null;
  return (
    <Card title="From the approved spend to this plan's" className="break-inside-avoid tabular-nums">
      <Facts
        facts={[
          ['Approved spend', format.money(before.totalSpend)],
          ...[{ label: 'Net change in the lines', change: lines }, ...causes].map(
            ({ label, change }): [string, ReactNode] => [
              label,
              <Delta key={label} value={change} format={format.money} />,
            ],
          ),
          ["This plan's spend", format.money(after.totalSpend)],
        ]}
      />
    </Card>
  );
}
