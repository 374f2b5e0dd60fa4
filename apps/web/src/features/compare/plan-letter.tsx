import type { ReactNode } from 'react';

/** Plans go by a letter in a comparison, since their names are too long for a column. */
export function letterOf(position: number): string {
  return 'ABCD'.charAt(position);
}

export function PlanLetter({ position }: { position: number }): ReactNode {
  return (
    <span className="inline-grid size-5 shrink-0 place-items-center rounded-md bg-ink text-xs font-semibold text-white">
      {letterOf(position)}
    </span>
  );
}
