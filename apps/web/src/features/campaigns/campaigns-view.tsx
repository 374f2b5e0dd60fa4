import type { ReactNode } from 'react';
import { nameOf } from '@/lib/format';
import { useLiveQuery } from '@/lib/graphql';
import { useFormat, useSeesPrices } from '@/lib/session';
import { setParams, useParam } from '@/lib/url';
import { NotFound, QueryView, Select, Stack, Stat, Stats } from '@/ui';
import { unitOf, writeValue } from '../plan/campaign-data';
import { windowOf } from '../plan/campaign-table';
import { spendOn } from '../plan/spend-bridge';
import { AddedReach } from './added-reach';
import { BuildUp } from './build-up';
import { CampaignsQuery, DetailQuery, type Campaign, type CampaignsPlan } from './campaign-detail';
import { Frequencies } from './frequencies';
import { ResponseCurves } from './response-curves';

/** Its product and dates, and how much of its result is already fact. */
function About({ campaign, periods }: { campaign: Campaign; periods: CampaignsPlan['periods'] }): ReactNode {
  const format = useFormat();
  const [first, last] = [campaign.firstPeriod, campaign.lastPeriod].map((name) =>
    periods.findIndex(({ period }) => period === name),
  );
  const own = periods.slice(first, last + 1);
  const [start, end] = [own.at(0)?.start, own.at(-1)?.end];
  const lastClosed = own.findLast(({ closed }) => closed);
  return (
    <p className="text-muted">
      {nameOf(campaign.product)}, {windowOf(campaign)}
      {start && end && ` (${format.date(start)} to ${format.date(end)})`}
      {lastClosed &&
        (lastClosed === own.at(-1)
          ? '. It is over, and its figures come from the actuals.'
          : `. Its figures come from the actuals up to ${lastClosed.period}.`)}
    </p>
  );
}

function Headlines({ campaign, hasCredits }: { campaign: Campaign; hasCredits: boolean }): ReactNode {
  const format = useFormat();
  const { value, goal, goalComputed, attainment, spend, budget, overlaps, grps, averageFrequency } = campaign;
  const notes = [
    budget !== null && `of ${format.money(budget)}`,
    overlaps && 'Some is shared with other campaigns',
    hasCredits && 'Before deal credits',
  ];
  return (
    <Stats>
      <Stat label={unitOf(campaign)} value={writeValue(campaign, value, format)} />
      {goal !== null && (
        <Stat
          label={goalComputed ? 'Best possible' : 'Target'}
          value={writeValue(campaign, goal, format)}
          note={attainment !== null && `${format.percent(attainment)} of it is met`}
        />
      )}
      <Stat label="Spend" value={format.money(spend)} note={notes.filter(Boolean).join('. ')} />
      {grps !== null && (
        <Stat
          label="GRPs"
          value={format.number(grps)}
          note={averageFrequency !== null && `Average frequency ${format.number(averageFrequency, 1)}`}
        />
      )}
    </Stats>
  );
}

function Details({ planId, campaign }: { planId: string; campaign: Campaign }): ReactNode {
  const query = useLiveQuery({
    query: DetailQuery,
    variables: { id: planId, campaign: campaign.campaign, prices: useSeesPrices() },
  });
  const { product, reachByFrequency } = campaign;
  return (
    <QueryView query={query}>
      {({ plan: { campaignDetail: detail, calendar } }) => (
        <>
          <Stack columns={reachByFrequency ? 2 : 1}>
            <BuildUp campaign={campaign} steps={detail.steps} calendar={calendar} />
            {reachByFrequency && <Frequencies product={product} atLeast={reachByFrequency} />}
          </Stack>
          <AddedReach campaign={campaign} media={detail.media} />
          {!!detail.curves?.length && <ResponseCurves campaign={campaign} curves={detail.curves} />}
        </>
      )}
    </QueryView>
  );
}

/** One campaign of a plan at a time: its result, and how that comes about. */
export function CampaignsView({ planId }: { planId: string }): ReactNode {
  const query = useLiveQuery({ query: CampaignsQuery, variables: { id: planId } });
  const asked = useParam('campaign');
  return (
    <QueryView query={query}>
      {({ plan }) => {
        const { campaigns, periods } = plan;
        const campaign = campaigns.find((one) => one.campaign === asked) ?? campaigns.at(0);
        if (!campaign) return <NotFound />;
        return (
          <Stack>
            <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
              <Select
                hideLabel
                label="Campaign"
                className="max-w-full"
                value={campaign.campaign}
                onChange={(event) => setParams({ campaign: event.target.value })}
              >
                {campaigns.map((one) => (
                  <option key={one.campaign} value={one.campaign}>
                    {nameOf(one.campaign)}
                  </option>
                ))}
              </Select>
              <About campaign={campaign} periods={periods} />
            </div>
            <Headlines campaign={campaign} hasCredits={spendOn(plan, 'DEAL_CREDIT') < 0} />
            <Details key={campaign.campaign} planId={planId} campaign={campaign} />
          </Stack>
        );
      }}
    </QueryView>
  );
}
