import { TABLES, type Row, type TableName } from '@reachplan/model/tables';
import { movesKey, overlay, touchedColumns } from './drafts';
import { keyColumns, keyText, pick, readable } from './entries';
import type { SavedLines } from './saved-lines';
import type { Draft, LineId } from './types';

export interface Edit {
  key: Row;
  newKey?: Row;
  values?: Row;
  remove?: boolean;
  takesBack?: boolean;
}

/** One request to save. Sending it twice does no harm. */
export interface Batch {
  baseRevision: number;
  summary?: string;
  edits: Edit[];
  /** The line that each edit comes from. */
  lines: LineId[];
  drafts: ReadonlyMap<LineId, Draft>;
  /** The lines that it gives a new key, by that key. */
  moved: ReadonlyMap<string, LineId>;
}

/** The drafts that can go now: not those of a `blocked` action, nor any that needs a key which such a draft frees. */
export function readyDrafts(
  table: TableName,
  drafts: ReadonlyMap<LineId, Draft>,
  saved: SavedLines,
  blocked: Set<number>,
): Map<LineId, Draft> {
  const ready = new Map([...drafts].filter(([, { action }]) => !blocked.has(action)));
  for (const [line, draft] of ready) {
    const theirs = saved.get(line)?.cells;
    if (!draft.row || !movesKey(table, draft, theirs)) continue;
    const owner = saved.withKey(keyText(table, overlay(draft, theirs)));
    if (owner && !ready.has(owner.id)) return readyDrafts(table, ready, saved, new Set([draft.action]));
  }
  return ready;
}

/**
 * The saved rows that change their key, each after the one whose key it takes. Those that trade keys in a circle have
 * no such order, and are left out.
 */
function movesInOrder(table: TableName, drafts: ReadonlyMap<LineId, Draft>, saved: SavedLines): Set<LineId> {
  const ordered = new Set<LineId>();
  const waitingFor = new Map<LineId, LineId>();
  for (const [line, draft] of drafts) {
    const theirs = saved.get(line)?.cells;
    if (!draft.row || !theirs || !movesKey(table, draft, theirs)) continue;
    const owner = saved.withKey(keyText(table, overlay(draft, theirs)));
    if (owner && drafts.get(owner.id)?.row) waitingFor.set(owner.id, line);
    else ordered.add(line);
  }
  for (const line of ordered) {
    const next = waitingFor.get(line);
    if (next !== undefined) ordered.add(next);
  }
  return ordered;
}

export function toBatch(
  table: TableName,
  drafts: ReadonlyMap<LineId, Draft>,
  saved: SavedLines,
  baseRevision: number,
): Batch {
  const keys = keyColumns(table);
  const allValues = TABLES[table].values.map(({ name }) => name);
  const removals: [LineId, Edit][] = [];
  const others: [LineId, Edit][] = [];
  const moved = new Map<string, LineId>();

  const movers = movesInOrder(table, drafts, saved);
  // A new row may take the key that a moved row gives up, so moves come before it.
  const inOrder = [...movers, ...[...drafts.keys()].filter((line) => !movers.has(line))];

  for (const line of inOrder) {
    const draft = drafts.get(line)!;
    const theirs = saved.get(line)?.cells;
    const row = readable(overlay(draft, theirs));
    const key = pick(theirs ?? row, keys);
    const moves = movesKey(table, draft, theirs);
    if (draft.row && moves) moved.set(keyText(table, row), line);
    // Rows that trade keys cannot be moved one at a time, so they are taken out and put back.
    const trades = draft.row && theirs && moves && !movers.has(line);
    if (!draft.row || trades) removals.push([line, { key, remove: true }]);
    if (!draft.row) continue;

    const touched = touchedColumns(draft);
    const whole = !theirs || trades;
    const values = pick(
      row,
      allValues.filter((name) => (whole ? row[name] != null : touched.includes(name))),
    );
    const rekeys = !whole && keys.some((name) => touched.includes(name));
    const edit: Edit = rekeys ? { key, newKey: pick(row, keys), values } : { key: pick(row, keys), values };
    // Undoing a reopening gives the period back the inputs that it was closed with.
    others.push([line, table === 'periods' && draft.takesBack ? { ...edit, takesBack: true } : edit]);
  }

  const ordered = [...removals, ...others];
  const summaries = new Set([...drafts.values()].map(({ summary }) => summary));
  return {
    baseRevision,
    summary: summaries.size === 1 ? [...summaries][0] : undefined,
    edits: ordered.map(([, edit]) => edit),
    lines: ordered.map(([line]) => line),
    drafts,
    moved,
  };
}
