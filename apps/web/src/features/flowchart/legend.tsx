import type { ReactNode } from 'react';

const MARKS = [
  ['is-closed', 'Closed'],
  ['is-booked', 'Booked'],
  ['is-pinned', 'Pinned'],
  ['is-unavailable', 'Not on offer'],
];
const EDITING_MARKS = [
  ['is-edited', 'Edited'],
  ['is-broken', 'Breaks a limit'],
];

export function Legend({ editing }: { editing: boolean }): ReactNode {
  return (
    <ul aria-label="Legend" className="flow flex flex-wrap items-center gap-x-4 gap-y-1 text-muted">
      {[...MARKS, ...(editing ? EDITING_MARKS : [])].map(([mark, label]) => (
        <li key={mark} className="flex items-center gap-1.5">
          <span aria-hidden className={`relative h-4 w-6 border bg-wash ${mark}`} />
          {label}
        </li>
      ))}
      <li>Darker is heavier, within a row.</li>
    </ul>
  );
}
