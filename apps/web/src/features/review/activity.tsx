import type { ReactNode } from 'react';
import { useFormat } from '@/lib/session';

interface ActivityProps {
  name: string;
  /** What they did, to follow their name. */
  did?: ReactNode;
  at: string;
  text: string;
}

/** What one person did or wrote, and when. */
export function Activity({ name, did, at, text }: ActivityProps): ReactNode {
  const format = useFormat();
  return (
    <div className="flex min-w-0 gap-3">
      <span
        aria-hidden
        className="grid size-8 shrink-0 place-items-center rounded-full bg-brand-wash text-xs font-semibold text-brand-dark uppercase"
      >
        {name.split(' ', 2).map((word) => [...word][0])}
      </span>
      <div className="min-w-0 flex-1 break-words">
        <p>
          <span className="font-medium">{name}</span> {did}
        </p>
        <time dateTime={at} className="block text-xs text-muted">
          {format.dateTime(at)}
        </time>
        {text && <p className="mt-1.5 whitespace-pre-wrap text-soft">{text}</p>}
      </div>
    </div>
  );
}
