import type { ReactNode } from 'react';
import { ChartCard, type DataColumn } from '@/charts';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { CampaignValue, unitOf, writeChange, writeValue } from './campaign-data';
import { Remarked } from './campaign-table';
import { sameName } from './figures';
import { reachLabel } from './plan-data';

export const FreePlanFigures = graphql(
  `
    fragment FreePlanFigures on Plan {
      status
      settings
      totalSpend
      totalReach
      moneyMoved
      changedLines
      changeFees
      campaigns {
        ...CampaignValue
      }
      freePlan {
        gain
        totalSpend
        totalReach
        moneyMoved
        changedLines
        fees
        campaigns {
          campaign
          value
        }
      }
    }
  `,
  [CampaignValue],
);

interface Pair {
  label: string;
  remark?: string;
  own: number;
  free: number;
  write: (value: number) => string;
  writeChange?: (size: number) => string;
  better?: 'higher' | 'lower';
}

function columnsFor(header: string): DataColumn<Pair>[] {
  return [
    { header, value: ({ label }) => label, cell: ({ label, remark }) => <Remarked remark={remark}>{label}</Remarked> },
    { header: 'This plan', numeric: true, value: ({ own }) => own, cell: ({ own, write }) => write(own) },
    { header: 'Free re-plan', numeric: true, value: ({ free }) => free, cell: ({ free, write }) => write(free) },
    {
      header: 'Difference',
      numeric: true,
      secondary: true,
      value: ({ own, free }) => free - own,
      cell: (pair) => (
        <Delta value={pair.free - pair.own} format={pair.writeChange ?? pair.write} better={pair.better} />
      ),
    },
  ];
}

/** What staying close gives up, and what it saves. */
export function BesideFreePlan({ plan }: { plan: FragmentOf<typeof FreePlanFigures> }): ReactNode {
  const format = useFormat();
  const { freePlan: free } = plan;
  if (!free) return null;
  const { money } = format;
  const totals: Pair[] = [
    { label: 'Money moved', own: plan.moneyMoved ?? 0, free: free.moneyMoved, write: money, better: 'lower' },
    { label: 'Lines changed', own: plan.changedLines, free: free.changedLines, write: format.number, better: 'lower' },
    { label: 'Cancellation fees', own: plan.changeFees, free: free.fees, write: money, better: 'lower' },
    { label: 'Spend', own: plan.totalSpend, free: free.totalSpend, write: money },
    { label: reachLabel(plan), own: plan.totalReach, free: free.totalReach, write: format.compact, better: 'higher' },
  ];
  const campaigns = plan.campaigns.flatMap((campaign): Pair[] => {
    const other = free.campaigns.find((one) => sameName(one.campaign, campaign.campaign));
    if (!other) return [];
    return [
      {
        label: campaign.campaign,
        remark: unitOf(campaign),
        own: campaign.value,
        free: other.value,
        write: (value) => writeValue(campaign, value, format),
        writeChange: (size) => writeChange(campaign, size, format),
        better: 'higher',
      },
    ];
  });
  const tolerance = format.number(100 * Number(plan.settings.stay_within), 4);

  return (
    <>
      <ChartCard
        title="Beside a free re-plan"
        description={`A free re-plan is the best plan when anything may move. This one could give up at most ${tolerance}% of that, to move less.${plan.status === 'FEASIBLE' ? ' The search was not proven complete, so either may be bettered.' : ''}`}
        rows={totals}
        columns={columnsFor('Figure')}
      />
      {campaigns.length > 0 && (
        <ChartCard fold title="Campaigns beside a free re-plan" rows={campaigns} columns={columnsFor('Campaign')} />
      )}
    </>
  );
}
