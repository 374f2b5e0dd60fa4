import { useState } from 'react';
import type { CombinedError } from 'urql';
import { errorExtensions } from '@/lib/errors';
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

/**
 * A choice can lead to a further conflict, as when the name chosen is another row's, and the API then lists only that
 * one. The earlier ones stay, so that their choices are sent again.
 */
export function withFurther(known: readonly ListedConflict[], further: readonly ListedConflict[]): ListedConflict[] {
  return [...new Map([...known, ...further].map((one) => [`${one.rowId} ${one.column}`, one])).values()];
}

interface Refusal {
  /** The scenario's revision when it last refused. */
  revision?: number;
  conflicts: ListedConflict[];
}

/** Every conflict that a mutation has been refused for so far. */
export function useRefusedConflicts(error: CombinedError | undefined): Refusal {
  const [known, setKnown] = useState<Refusal & { error?: CombinedError }>({ conflicts: [] });
  const { revision, conflicts } = errorExtensions(error) as Partial<Refusal>;
  if (conflicts && error !== known.error)
    setKnown({ error, revision, conflicts: withFurther(known.conflicts, conflicts) });
  return known;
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
