import { spanNamer } from '@reachplan/model/tables';
import type { ReactNode } from 'react';
import { BRAND, tint } from '@/lib/colours';
import { graphql, useLiveQuery, type ResultOf } from '@/lib/graphql';
import { useFormat } from '@/lib/session';
import { Card, EmptyState, Facts, Notice, QueryView, Stack, Stat, Stats } from '@/ui';
import { CalendarSpans } from '../calendar/calendar-data';
import { hasGrains, monthsFrom } from '../calendar/grains';
import { sum } from './figures';
import { TierTrack } from './tier-track';

const PlanDeals = graphql(
  `
    query PlanDeals($id: ID!) {
      plan(id: $id) {
        id
        totalSpend
        calendar {
          ...CalendarSpans
        }
        periods {
          period
          closed
        }
        deals: dealsAsBooked {
          deal
          vendor
          applies
          firstPeriod
          lastPeriod
          tiers {
            fromSpend
            discount
          }
          spend
          actualSpend
          bookedSpend
          credit
          toNextTier
          creditAtNextTier
        }
      }
    }
  `,
  [CalendarSpans],
);

type Plan = ResultOf<typeof PlanDeals>['plan'];
type Deal = Plan['deals'][number];

function NextTier({ deal, hasEnded }: { deal: Deal; hasEnded: boolean }): ReactNode {
  const format = useFormat();
  const { tiers, spend, credit, toNextTier, creditAtNextTier } = deal;
  const next = tiers.find(({ fromSpend }) => fromSpend > spend);
  if (!next || toNextTier === null || creditAtNextTier === null) return <p>The plan reaches the top tier.</p>;
  if (hasEnded) return <p>The deal has ended, {format.money(toNextTier)} short of the next tier.</p>;
  const moreCredit = creditAtNextTier - credit;
  const net = toNextTier - moreCredit;
  return (
    <>
      <h3 className="mb-2 font-medium">To reach the next tier, {format.number(100 * next.discount, 4)}%</h3>
      <Facts
        facts={[
          ['More spend', format.money(toNextTier)],
          ['More credit', format.money(moreCredit)],
          [net < 0 ? 'Net saving' : 'Net cost', format.money(Math.abs(net))],
        ]}
      />
    </>
  );
}

/** Spend this close above a tier, as a share of it, is easily lost to a few insertions that do not run. */
const THIN_MARGIN = 0.02;

/** Where the whole credit hangs on a tier, the best plan often stops just above it. */
function ThinMargin({ deal: { applies, tiers, spend, actualSpend } }: { deal: Deal }): ReactNode {
  const format = useFormat();
  const start = tiers.findLast(({ fromSpend }) => fromSpend <= spend)?.fromSpend ?? 0;
  if (applies !== 'ALL' || actualSpend >= start || spend - start > THIN_MARGIN * start) return null;
  return (
    <Notice tone="warn" className="mt-4">
      The plan is only {format.money(spend - start)} above the start of its tier. If more than that does not run, the
      tier is lost.
    </Notice>
  );
}

function DealCard({
  deal,
  hasEnded,
  calendar,
}: {
  deal: Deal;
  hasEnded: boolean;
  calendar: Plan['calendar'];
}): ReactNode {
  const format = useFormat();
  const { vendor, firstPeriod, lastPeriod, spend, actualSpend, bookedSpend } = deal;
  const span =
    monthsFrom(calendar, firstPeriod, lastPeriod) ??
    (firstPeriod === lastPeriod ? lastPeriod : `${firstPeriod} to ${lastPeriod}`);
  const paidIn = hasGrains(calendar) ? `${lastPeriod} (${spanNamer(calendar.months)(lastPeriod)})` : lastPeriod;
  const terms =
    deal.applies === 'ALL'
      ? 'The highest tier reached applies to all the spend.'
      : 'Each tier applies only to the spend within it.';
  const planned = Number((spend - actualSpend - bookedSpend).toFixed(4));
  return (
    <Card
      title={deal.deal}
      description={`${[vendor, span].filter(Boolean).join(', ')}. ${terms}`}
      className="break-inside-avoid"
    >
      <TierTrack
        tiers={deal.tiers}
        parts={[
          { label: 'Actual', colour: 'var(--color-ink)', spend: actualSpend },
          { label: 'Booked', colour: BRAND, spend: bookedSpend },
          { label: 'Planned', colour: tint(BRAND, 0.45), spend: planned },
        ]}
      />
      <div className="mt-4 tabular-nums">
        <Facts
          facts={[
            ['Spend with the vendor', format.money(spend)],
            [lastPeriod ? `Credit, paid in ${paidIn}` : 'Credit', format.money(deal.credit)],
          ]}
        />
        <ThinMargin deal={deal} />
        <div className="mt-4 rounded-xl bg-canvas p-3.5">
          <NextTier deal={deal} hasEnded={hasEnded} />
        </div>
      </div>
    </Card>
  );
}

function Deals({ plan: { deals, periods, calendar, totalSpend } }: { plan: Plan }): ReactNode {
  const format = useFormat();
  const credits = sum(deals, ({ credit }) => credit);
  const figures = [
    ['Spend before credits', totalSpend + credits, 'With all vendors'],
    [
      'Deal credits',
      credits,
      `From ${deals.filter(({ credit }) => credit > 0).length} of ${format.count(deals.length, 'deal')}`,
    ],
    ['Spend after credits', totalSpend, "The plan's total"],
  ] as const;
  const isClosed = (name: string): boolean => periods.some(({ period, closed }) => closed && period === name);
  return (
    <Stack>
      <Stats>
        {figures.map(([label, amount, note]) => (
          <Stat
            key={label}
            label={label}
            value={format.compactMoney(amount)}
            exact={format.money(amount)}
            note={note}
          />
        ))}
      </Stats>
      <Stack columns={2}>
        {deals.map((deal) => (
          <DealCard key={deal.deal} deal={deal} calendar={calendar} hasEnded={isClosed(deal.lastPeriod)} />
        ))}
      </Stack>
    </Stack>
  );
}

/** Each volume deal against its tiers. */
export function DealsView({ planId }: { planId: string }): ReactNode {
  return (
    <QueryView query={useLiveQuery({ query: PlanDeals, variables: { id: planId } })}>
      {({ plan }) =>
        plan.deals.length > 0 ? (
          <Deals plan={plan} />
        ) : (
          <Card>
            <EmptyState title="This plan has no volume deals" />
          </Card>
        )
      }
    </QueryView>
  );
}
