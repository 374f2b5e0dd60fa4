import type { ReactNode } from 'react';
import { Legend, type LegendItem } from '@/charts/legend';
import { useFormat } from '@/lib/session';

interface TierTrackProps {
  /** From the lowest. */
  tiers: readonly { fromSpend: number; discount: number }[];
  /** Laid end to end. */
  parts: (LegendItem & { spend: number })[];
}

/** Spend filling a deal's tiers one after another. Each has the same width, so that close tiers stay readable. */
export function TierTrack({ tiers, parts }: TierTrackProps): ReactNode {
  const format = useFormat();
  const bands = tiers[0].fromSpend > 0 ? [{ fromSpend: 0, discount: 0 }, ...tiers] : tiers;
  let spend = 0;
  const spans = parts.map((part) => ({ ...part, from: spend, to: (spend += part.spend) }));
  const top = bands[bands.length - 1].fromSpend;
  // The top tier has no end, so it is never drawn full.
  const end = Math.max(2 * top - (bands.at(-2)?.fromSpend ?? 0), top + 1.25 * (spend - top), 1);
  const reached = bands.findLast(({ fromSpend }) => fromSpend <= spend);

  return (
    <>
      <ol aria-label="Tiers" className="grid grid-cols-[repeat(auto-fit,minmax(5.5rem,1fr))] gap-y-3">
        {bands.map((band, index) => {
          const [from, to] = [band.fromSpend, bands.at(index + 1)?.fromSpend ?? end];
          const width = (span: (typeof spans)[number]): string =>
            `${(100 * Math.max(0, Math.min(to, span.to) - Math.max(from, span.from))) / (to - from)}%`;
          return (
            <li key={from} aria-current={band === reached} className="group border-l border-ink">
              <p className="pb-1 pl-1.5 text-[0.8125rem] text-muted group-aria-[current=true]:font-semibold group-aria-[current=true]:text-ink">
                {band.discount > 0 ? `${format.number(100 * band.discount, 4)}%` : 'No credit'}
              </p>
              <div aria-hidden className="flex h-5 bg-wash">
                {spans.map((span) => (
                  <div key={span.label} style={{ width: width(span), background: span.colour }} />
                ))}
              </div>
              <p title={format.money(from)} className="pt-1 pl-1.5 text-xs text-muted tabular-nums">
                from {format.compactMoney(from)}
              </p>
            </li>
          );
        })}
      </ol>
      <Legend
        items={parts
          .filter((part) => part.spend > 0)
          .map(({ label, colour, spend: amount }) => ({ colour, label: `${label} ${format.compactMoney(amount)}` }))}
      />
    </>
  );
}
