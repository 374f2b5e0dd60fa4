import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { graphql, type FragmentOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Stat } from '@/ui';
import { AttainmentStat } from './attainment';
import { ratio } from './figures';
import { reachLabel } from './plan-data';
import { hasCampaigns, ON_TARGET_NOTE, onTarget, PlanScore } from './score';
import { SpendByKind, spendOn } from './spend-bridge';

export const HeadlineFigures = graphql(
  `
    fragment HeadlineFigures on Plan {
      ...PlanScore
      settings
      totalBudget
      costPerThousand
      closedPeriodCount
      periods {
        period
      }
      ...SpendByKind
      scorecard {
        totals {
          campaigns {
            campaign
            goalComputed
            attainment
          }
        }
      }
    }
  `,
  [PlanScore, SpendByKind],
);

type Plan = FragmentOf<typeof HeadlineFigures>;

function CampaignStats({ plan }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const { campaigns } = plan.scorecard.totals;
  const met = onTarget(campaigns, format);
  const judged = campaigns.flatMap(({ campaign, attainment }) => (attainment === null ? [] : { campaign, attainment }));
  const [weakest] = judged.toSorted((a, b) => a.attainment - b.attainment);
  return (
    <>
      {met ? (
        <Stat label="Campaigns on target" value={met} note={ON_TARGET_NOTE} />
      ) : (
        <Stat label="Campaigns" value={format.number(campaigns.length)} note="None has a target" />
      )}
      {judged.length > 1 && (
        <Stat
          label="Weakest campaign"
          value={format.percent(weakest.attainment)}
          note={<span className="break-words">{nameOf(weakest.campaign)}, against its goal</span>}
        />
      )}
    </>
  );
}

function ReachStats({ plan }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const { totalReach: reach, closedPeriodCount: closed } = plan;
  return (
    <>
      <Stat
        label={reachLabel(plan)}
        value={format.compact(reach)}
        exact={format.number(reach)}
        note={`Over ${format.count(plan.periods.length, 'period')}${closed > 0 ? `, ${closed} closed` : ''}`}
      />
      <Stat label="Cost per 1,000" value={format.price(plan.costPerThousand)} note="Spend for each 1,000 of reach" />
    </>
  );
}

/** What a plan costs and achieves, in the figures that suit it. They go inside `Stats`. */
export function HeadlineStats({ plan }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const { totalSpend: spend, totalBudget: budget } = plan;
  const credits = -spendOn(plan, 'DEAL_CREDIT');
  return (
    <>
      <Stat
        label="Spend"
        value={format.compactMoney(spend)}
        exact={format.money(spend)}
        note={`${format.percent(ratio(spend, budget))} of a budget of ${format.compactMoney(budget)}${credits > 0 ? `, after ${format.compactMoney(credits)} of deal credits` : ''}`}
      />
      {hasCampaigns(plan) ? <CampaignStats plan={plan} /> : <ReachStats plan={plan} />}
      <AttainmentStat plan={plan} />
    </>
  );
}
