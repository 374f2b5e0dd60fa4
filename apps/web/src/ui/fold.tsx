import { useState, type ReactNode } from 'react';

const FOLDED_ROWS = 12;

/** Whether a list is long enough to fold. Such a list should put first what matters most. */
export function isLong(length: number): boolean {
  return length > FOLDED_ROWS + 2;
}

/** Folds a long list to its first rows, on screen but not on paper. */
export function useFold(length: number): { rowClass: (index: number) => string | false; button: ReactNode } {
  const [unfolded, setUnfolded] = useState(false);
  return {
    rowClass: (index) => isLong(length) && !unfolded && index >= FOLDED_ROWS && 'not-print:hidden',
    button: isLong(length) && (
      <button
        type="button"
        aria-expanded={unfolded}
        onClick={() => setUnfolded(!unfolded)}
        className="link text-[0.8125rem] print:hidden"
      >
        {unfolded ? 'Show fewer' : `Show all ${length}`}
      </button>
    ),
  };
}
