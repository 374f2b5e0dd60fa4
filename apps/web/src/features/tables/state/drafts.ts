import { columnsOf, type Row, type TableName } from '@reachplan/model/tables';
import { differingColumns, fold, isUnreadable, keyColumns, keyText, pick, readable } from './entries';
import type { Change, Conflict, Draft, Entries, LineId, Side } from './types';

export function touchedColumns({ base, row }: Draft): string[] {
  return row ? differingColumns(base, row) : [];
}

/** The row as its author sees it: their own cells over what is saved now. */
export function overlay(draft: Draft, saved: Row | undefined): Entries {
  if (!draft.row) return saved ?? draft.base ?? {};
  return saved ? { ...saved, ...pick(draft.row, touchedColumns(draft)) } : draft.row;
}

/** Adds a change to a row's draft. Each cell's base stays what the user saw when they first changed it. */
export function withChange(
  draft: Draft | undefined,
  saved: Row | undefined,
  { before, after }: Change,
): Pick<Draft, 'base' | 'row'> {
  if (!before) return { base: draft?.base ?? null, row: after };
  const seen = { ...saved, ...readable(before) };
  if (!draft) return { base: seen, row: after && { ...seen, ...pick(after, differingColumns(before, after)) } };

  const touched = touchedColumns(draft);
  if (!after) return { base: draft.base && { ...seen, ...pick(draft.base, touched) }, row: null };
  const changed = differingColumns(before, after);
  const fresh = changed.filter((column) => !touched.includes(column));
  return {
    base: draft.base && { ...draft.base, ...pick(seen, fresh) },
    row: { ...(draft.row ?? draft.base), ...pick(after, changed) },
  };
}

/** What is left of a draft that was changed again while `sent` was on its way. */
export function afterSaving(draft: Draft, sent: Draft): Draft {
  const base = sent.row && { ...draft.base, ...pick(readable(sent.row), touchedColumns(sent)) };
  return { ...draft, base };
}

/** Whether saving it would change nothing, as when its first sending arrived and the answer did not. */
export function isSettled(draft: Draft, saved: Row | undefined): boolean {
  if (!draft.row) return !saved;
  const touched = touchedColumns(draft);
  if (!saved) return draft.base !== null && touched.length === 0;
  return touched.every((column) => (saved[column] ?? null) === (draft.row?.[column] ?? null));
}

export function movesKey(table: TableName, draft: Draft, saved: Row | undefined): boolean {
  if (!draft.row || !saved) return true;
  return keyText(table, overlay(draft, saved)) !== keyText(table, saved);
}

export function findConflicts(table: TableName, line: LineId, draft: Draft, saved: Row | undefined): Conflict[] {
  const { base, row } = draft;
  const keys = keyColumns(table);
  const conflict = (column: string | null): Conflict => ({
    line,
    column,
    key: pick(saved ?? base, keys),
    base: (column && base?.[column]) ?? null,
    theirRow: saved ?? null,
    yourRow: row && readable(overlay(draft, saved)),
  });
  if (!saved) return base && row && !isSettled(draft, saved) ? [conflict(null)] : [];
  const theyChanged = (column: string): boolean => differ(saved, base, column);
  if (!row) return columnsOf(table).some(({ name }) => theyChanged(name)) ? [conflict(null)] : [];
  return touchedColumns(draft)
    .filter((column) => theyChanged(column) && differ(saved, row, column) && !isUnreadable(row[column]))
    .map(conflict);
}

function differ(a: Entries, b: Entries | null, column: string): boolean {
  return fold(a[column]) !== fold(b?.[column]);
}

/** The draft once the user has seen the other value and picked. Nothing is left of it where their row wins whole. */
export function resolved(draft: Draft, { column, theirRow }: Conflict, side: Side): Draft | undefined {
  if (column === null) return side === 'YOURS' ? { ...draft, base: theirRow } : undefined;
  const theirs = pick(theirRow, [column]);
  return { ...draft, base: { ...draft.base, ...theirs }, row: { ...draft.row, ...(side === 'THEIRS' && theirs) } };
}
