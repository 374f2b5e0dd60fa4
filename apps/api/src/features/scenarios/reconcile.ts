import type { Cell, Row, TableName } from '@reachplan/model';
import { MAX_LISTED, UserError } from '../../platform/errors.js';
import type { Editing } from './commit-changes.js';
import { latest, readRowsById } from './row-store.js';
import { changedColumns, describeRow, keyOf, type RowChange, sameRow } from './rows.js';

/** A change made against an earlier or another state. `columns` are the cells that it sets, if more than those it alters. */
export interface Proposal extends RowChange {
  columns?: string[];
}

export interface Conflict {
  table: TableName;
  rowId: string;
  key: Row;
  /** Null where one side removed the row and the other changed it. */
  column: string | null;
  base: Cell;
  /** What the scenario holds now. */
  theirs: Cell;
  yours: Cell;
  theirRow: Row | null;
  yourRow: Row | null;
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

/**
 * A three-way merge, cell by cell, of proposals into the scenario as it stands. Stale edits, undo and merging all
 * come through here. A conflict that `choose` does not settle is returned, and leaves its cell alone.
 */
export async function reconcile(
  { tx, catalogue, scenario }: Editing,
  proposals: Proposal[],
  choose: (conflict: Conflict) => Side | undefined = () => undefined,
): Promise<{ changes: RowChange[]; conflicts: Conflict[] }> {
  const current = await readRowsById(
    tx,
    catalogue,
    latest(scenario),
    proposals.map(({ rowId }) => rowId),
  );
  const changes: RowChange[] = [];
  const conflicts: Conflict[] = [];
  for (const { table, rowId, position, before: baseRow, after: yourRow, columns } of proposals) {
    const theirRow = current.get(rowId)?.row ?? null;
    const yoursWins = (column: string | null): boolean => {
      const cell = (row: Row | null): Cell => (column === null ? null : (row?.[column] ?? null));
      if (column === null ? sameRow(theirRow, baseRow) : cell(theirRow) === cell(baseRow)) return true;
      const conflict: Conflict = {
        table,
        rowId,
        key: keyOf(table, theirRow ?? yourRow ?? {}),
        column,
        base: cell(baseRow),
        theirs: cell(theirRow),
        yours: cell(yourRow),
        theirRow,
        yourRow,
        revision: current.get(rowId)?.revision ?? null,
      };
      const side = choose(conflict);
      if (!side) conflicts.push(conflict);
      return side === 'yours';
    };

    let after = theirRow;
    if (theirRow && yourRow) {
      const merged = { ...theirRow };
      for (const column of columns ?? changedColumns(baseRow, yourRow)) {
        // Two people who add the same row may spell its key differently, which is no disagreement.
        const sameKey = !baseRow && column in keyOf(table, theirRow);
        if (!sameKey && theirRow[column] !== yourRow[column] && yoursWins(column)) merged[column] = yourRow[column];
      }
      after = merged;
    } else if (theirRow !== yourRow && yoursWins(null)) after = yourRow;
    if (!sameRow(theirRow, after)) changes.push({ table, rowId, position, before: theirRow, after });
  }
  return { changes, conflicts };
}

export function conflictError(conflicts: Conflict[], revision: number): UserError {
  const [{ table, key, column, theirs, yours, theirRow }] = conflicts;
  const what = column
    ? `${column} is now ${theirs ?? 'blank'}, and you would make it ${yours ?? 'blank'}`
    : `the row has been ${theirRow ? 'changed' : 'removed'} since`;
  const more = conflicts.length > 1 ? ` There are ${conflicts.length} conflicts in all.` : '';
  return new UserError('CONFLICT', `${describeRow(table, key)}: ${what}.${more}`, {
    revision,
    conflicts: conflicts.slice(0, MAX_LISTED),
  });
}
