import clsx from 'clsx';
import type { LucideIcon } from 'lucide-react';
import type { ReactNode } from 'react';

export const TONES = {
  neutral: 'bg-wash text-soft',
  info: 'bg-brand-wash text-brand-dark',
  good: 'bg-good-wash text-good',
  warn: 'bg-warn-wash text-warn',
  bad: 'bg-bad-wash text-bad',
};
export type Tone = keyof typeof TONES;

interface BadgeProps {
  tone?: Tone;
  icon?: LucideIcon;
  title?: string;
  children: ReactNode;
}

export function Badge({ tone = 'neutral', icon: Icon, title, children }: BadgeProps): ReactNode {
  return (
    <span
      title={title}
      className={clsx(
        'inline-flex items-center gap-1 rounded-full px-2 py-0.5 text-xs font-medium whitespace-nowrap',
        TONES[tone],
      )}
    >
      {Icon && <Icon aria-hidden className="size-3" />}
      {children}
    </span>
  );
}

/** A name beside the colour that stands for it. */
export function Swatch({ colour, children }: { colour: string; children: ReactNode }): ReactNode {
  return (
    <span className="inline-flex max-w-full gap-2 text-left align-bottom">
      <span
        aria-hidden
        className="mt-[calc(0.5lh-0.3125rem)] size-2.5 shrink-0 rounded-[3px]"
        style={{ background: colour }}
      />
      <span className="min-w-0 break-words">{children}</span>
    </span>
  );
}
