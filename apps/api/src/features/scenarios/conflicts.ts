import type { Cell, Row, TableName } from '@reachplan/model';
import { MAX_LISTED, UserError } from '../../platform/errors.js';
import { describeRow } from './rows.js';

export interface Conflict {
  table: TableName;
  rowId: string;
  key: Row;
  /** Null where the conflict is about the whole row, as when one side removed it and the other changed it. */
  column: string | null;
  base: Cell;
  /** What the scenario holds now. */
  theirs: Cell;
  yours: Cell;
  theirRow: Row | null;
  yourRow: Row | null;
  /** What is at stake, where the two values do not show it. */
  explanation?: string;
  /** The revision that last changed their row, if it still exists. */
  revision: number | null;
}

export type Side = 'theirs' | 'yours';

/** How a caller settles conflicts. They have seen none that is newer than `baseRevision`. */
export interface Choices {
  resolutions?: { rowId: string; column?: string | null; keep: Side }[] | null;
  prefer?: Side | null;
  baseRevision?: number | null;
}

export function chooser({ resolutions, prefer, baseRevision }: Choices): (conflict: Conflict) => Side | undefined {
  const chosen = new Map(resolutions?.map(({ rowId, column, keep }) => [`${rowId} ${column ?? ''}`, keep]));
  return ({ rowId, column, revision }) => {
    const unseen = baseRevision != null && (revision ?? 0) > baseRevision;
    return unseen ? undefined : (chosen.get(`${rowId} ${column ?? ''}`) ?? prefer ?? undefined);
  };
}

export function conflictError(conflicts: Conflict[], revision: number): UserError {
  const [{ table, key, column, theirs, yours, theirRow, explanation }] = conflicts;
  const what = column
    ? `${column} is now ${theirs ?? 'blank'}, and you would make it ${yours ?? 'blank'}.`
    : `the row has been ${theirRow ? 'changed' : 'removed'} since.`;
  const more = conflicts.length > 1 ? ` There are ${conflicts.length} conflicts in all.` : '';
  return new UserError('CONFLICT', `${describeRow(table, key)}: ${explanation ?? what}${more}`, {
    revision,
    conflicts: conflicts.slice(0, MAX_LISTED),
  });
}
