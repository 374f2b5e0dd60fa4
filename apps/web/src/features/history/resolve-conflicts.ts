import { conflictId, type ShownConflict } from '../tables/conflict-list';
import type { Side } from '../tables/state/types';

export interface ListedConflict extends ShownConflict {
  rowId: string;
}

/** The API lists no more conflicts than this. */
export const MOST_LISTED_CONFLICTS = 1000;

interface ConflictResolution {
  complete: boolean;
  answer: { resolutions: { rowId: string; column: string | null; keep: Side }[]; prefer?: Side };
}

/** The user's choices as the API takes them. Conflicts too many to list can only all go one way. */
export function resolveConflicts(
  conflicts: readonly ListedConflict[],
  choices: ReadonlyMap<string, Side>,
): ConflictResolution {
  const resolutions = conflicts.flatMap((conflict) => {
    const keep = choices.get(conflictId(conflict));
    return keep ? [{ rowId: conflict.rowId, column: conflict.column, keep }] : [];
  });
  const complete = resolutions.length === conflicts.length;
  if (conflicts.length < MOST_LISTED_CONFLICTS) return { complete, answer: { resolutions } };
  const sides = [...new Set(resolutions.map(({ keep }) => keep))];
  return { complete: complete && sides.length === 1, answer: { resolutions, prefer: sides[0] } };
}
