import clsx from 'clsx';
import type { ReactNode } from 'react';
import { nameOf, type Format } from '@/lib/format';
import { useFormat } from '@/lib/session';
import { Delta } from '@/ui';
import { findCampaign, unitOf, writeChange, writeValue } from '../plan/campaign-data';
import type { Results } from './flowchart-data';

interface Figure {
  label: string;
  value: string;
  exact?: string;
  change: number;
  writeChange: (size: number) => string;
  better?: 'higher';
  note?: string;
}

function headlines(now: Results, saved: Results, format: Format): Figure[] {
  const spend: Figure = {
    label: 'Spend',
    value: format.compactMoney(now.spend),
    exact: format.money(now.spend),
    change: now.spend - saved.spend,
    writeChange: format.compactMoney,
  };
  const left: Figure = {
    ...spend,
    label: now.left < 0 ? 'Over budget' : 'Budget left',
    value: format.compactMoney(Math.abs(now.left)),
    exact: format.money(Math.abs(now.left)),
    change: 0,
  };
  if (now.attainment === null || saved.attainment === null) return [spend, left];
  const change = now.attainment - saved.attainment;
  const value = format.percent(now.attainment);
  return [spend, left, { label: 'Attainment', value, change, writeChange: format.points, better: 'higher' }];
}

/** Each campaign's result or, in a plan without campaigns, each product's reach. */
function achievements(now: Results, saved: Results, format: Format): Figure[] {
  if (now.campaigns.length === 0) {
    return now.products.map(({ product, reach }) => ({
      label: `Reach of ${nameOf(product)}`,
      value: format.compact(reach),
      exact: format.number(reach),
      change: reach - (saved.products.find((other) => other.product === product)?.reach ?? 0),
      writeChange: format.compact,
      better: 'higher',
    }));
  }
  return now.campaigns.map((campaign) => {
    const reach = campaign.measure === 'REACH' ? undefined : campaign.reachByFrequency?.[0];
    return {
      label: nameOf(campaign.campaign),
      value: writeValue(campaign, campaign.value, format),
      change: campaign.value - (findCampaign(saved.campaigns, campaign)?.value ?? 0),
      writeChange: (size) => writeChange(campaign, size, format),
      better: 'higher',
      note: [
        unitOf(campaign),
        campaign.goal !== null && `goal ${writeValue(campaign, campaign.goal, format)}`,
        reach !== undefined && `reach ${format.percent(reach)}`,
      ]
        .filter(Boolean)
        .join(', '),
    };
  });
}

function isMoved({ change, writeChange: write }: Figure): boolean {
  return write(Math.abs(change)) !== write(0);
}

interface ResultsProps {
  saved: Results;
  /** Undefined if the edits have not been measured. */
  results: Results | undefined;
  current: boolean;
}

/** What the plan on view achieves, against the saved plan. Its height never changes, so the grid below stays still. */
export function ResultsStrip({ saved, results, current }: ResultsProps): ReactNode {
  const format = useFormat();
  const now = results ?? saved;
  // Those that the edits move come first, where they are seen.
  const others = achievements(now, saved, format).sort((a, b) => Number(isMoved(b)) - Number(isMoved(a)));

  return (
    <section
      aria-label="Results"
      aria-busy={!current}
      tabIndex={0}
      className="relative overflow-x-auto rounded-xl border bg-white shadow-card [scrollbar-width:thin] print:hidden"
    >
      <dl className="flex divide-x py-2">
        {[...headlines(now, saved, format), ...others].map((figure, at) => (
          <div key={at} data-stat={figure.label} className="max-w-64 shrink-0 grow px-3.5 whitespace-nowrap">
            <dt className="truncate text-xs text-muted">{figure.label}</dt>
            <dd title={current ? figure.exact : undefined} className="flex items-baseline gap-2 tabular-nums">
              <span className={clsx('text-base font-semibold', !current && 'text-muted')}>
                {current ? figure.value : '…'}
              </span>
              {current && isMoved(figure) && (
                <span className="text-xs">
                  <Delta value={figure.change} format={figure.writeChange} better={figure.better} />
                </span>
              )}
            </dd>
            <dd className="h-4 truncate text-[0.6875rem] text-muted">{current && figure.note}</dd>
          </div>
        ))}
      </dl>
    </section>
  );
}
