import clsx from 'clsx';
import type { ReactNode } from 'react';
import { Link, useFold } from '@/ui';

export interface BarPart {
  value: number;
  /** Any CSS background. */
  colour: string;
  /** Shown on hover. */
  title?: string;
}

export interface Bar {
  label: string;
  href?: string;
  /** Laid end to end. They are sizes: one below zero is not drawn. */
  parts: BarPart[];
  /** An upright line, for a goal or a budget. */
  marker?: number | null;
  /** The bar's figure, in words. */
  value: ReactNode;
  note?: ReactNode;
}

function barLength({ parts, marker }: Pick<Bar, 'parts' | 'marker'>): number {
  return Math.max(
    marker ?? 0,
    parts.reduce((sum, part) => sum + Math.max(0, part.value), 0),
  );
}

function BarTrack({ parts, marker, max }: Pick<Bar, 'parts' | 'marker'> & { max: number }): ReactNode {
  const width = (value: number): string => `${max > 0 ? (100 * value) / max : 0}%`;
  return (
    <div aria-hidden className="relative h-4 min-w-12">
      <div className="flex h-full overflow-hidden rounded bg-wash">
        {parts.map(
          ({ value, colour, title }, index) =>
            value > 0 && (
              <div key={index} title={title} className="shrink-0" style={{ width: width(value), background: colour }} />
            ),
        )}
      </div>
      {marker != null && marker > 0 && (
        <div className="absolute -inset-y-1 -ml-px w-0.5 rounded bg-ink" style={{ left: width(marker) }} />
      )}
    </div>
  );
}

/**
 * Horizontal bars on one scale. They are plain text and boxes, so they can be read aloud, fit a phone and break across
 * printed pages. A long list is folded on screen. Give `max` to share a scale between charts.
 */
export function Bars({ bars, max }: { bars: Bar[]; max?: number }): ReactNode {
  const fold = useFold(bars.length);
  const scale = max ?? Math.max(0, ...bars.map(barLength));

  return (
    <div className="@container">
      <ul
        className={clsx(
          'grid grid-cols-[minmax(0,1fr)_auto_auto] gap-y-3 @sm:grid-cols-[fit-content(32%)_minmax(0,1fr)_auto_auto]',
          bars.length <= 6 && '@sm:gap-y-5 @sm:py-1.5',
        )}
      >
        {bars.map((bar, index) => (
          <li
            key={index}
            className={clsx(
              'col-span-full grid break-inside-avoid grid-cols-subgrid items-center gap-y-1',
              fold.rowClass(index),
            )}
          >
            <span className="min-w-0 pr-4 leading-tight break-words">
              {bar.href ? (
                <Link href={bar.href} className="-outline-offset-2 hover:text-brand hover:underline">
                  {bar.label}
                </Link>
              ) : (
                bar.label
              )}
            </span>
            <div className="@max-sm:order-last @max-sm:col-span-full">
              <BarTrack parts={bar.parts} marker={bar.marker} max={scale} />
            </div>
            <span className="pl-4 text-right font-medium whitespace-nowrap tabular-nums">{bar.value}</span>
            <span className="pl-3 text-right text-[0.8125rem] whitespace-nowrap text-muted tabular-nums empty:p-0">
              {bar.note}
            </span>
          </li>
        ))}
      </ul>
      {fold.button && <div className="mt-3">{fold.button}</div>}
    </div>
  );
}
