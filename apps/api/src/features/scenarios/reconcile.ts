import { type Cell, nameKey, type Row, TABLES } from '@reachplan/model';
import { haveSameInputs } from './closed-periods.js';
import type { Editing } from './commit-changes.js';
import type { Conflict, Side } from './conflicts.js';
import { findRows } from './identities.js';
import { latest, readRowsById, type StoredRow } from './row-store.js';
import { changedColumns, isRefrozen, keyOf, type RowChange, rowIdOf, sameRow, sameVersion } from './rows.js';

/** A change made against an earlier or another state. `columns` are the cells that it sets, if more than those it alters. */
export interface Proposal extends RowChange {
  columns?: string[];
}

/** What becomes of one row. */
interface Outcome extends Pick<RowChange, 'table' | 'rowId' | 'after' | 'position' | 'identity' | 'frozenAt'> {
  /** The row as the scenario holds it now. */
  theirs?: StoredRow;
}

type YoursWins = (conflict: Conflict) => boolean;

const SAME_KEY = 'Two different rows would get these names. Yours can replace the other, or be left as it was.';
const OTHER_INPUTS = 'The period was closed twice, with different rates or other inputs, so its figures may differ.';

const sameName = (a: Cell, b: Cell): boolean => nameKey(String(a ?? '')) === nameKey(String(b ?? ''));

/** Merges one proposal, cell by cell. What a closed period was frozen with counts as part of its `closed` cell. */
function mergeRow({ catalogue }: Editing, proposal: Proposal, theirs: StoredRow | undefined, wins: YoursWins): Outcome {
  const { table, position, identity, before: baseRow, after: yourRow, frozenAt, wasFrozenAt } = proposal;
  const rowId = theirs?.rowId ?? proposal.rowId;
  const theirRow = theirs?.row ?? null;
  const winsOn = (column: string | null, explanation?: string): boolean => {
    const cell = (row: Row | null): Cell => (column === null ? null : (row?.[column] ?? null));
    return wins({
      table,
      rowId: theirs?.rowId ?? proposal.renamedFrom ?? rowId,
      key: keyOf(table, theirRow ?? yourRow ?? {}),
      column,
      base: cell(baseRow),
      theirs: cell(theirRow),
      yours: cell(yourRow),
      theirRow,
      yourRow,
      explanation,
      revision: theirs?.revision ?? null,
    });
  };
  const theyRefroze = isRefrozen({ wasFrozenAt, frozenAt: theirs?.frozenAt });
  const outcome: Outcome = { table, rowId, position, identity, theirs, after: theirRow, frozenAt: undefined };
  if (!theirRow || !yourRow) {
    const taken = theirRow !== yourRow && ((sameRow(theirRow, baseRow) && !theyRefroze) || winsOn(null));
    return taken ? { ...outcome, after: yourRow, frozenAt } : outcome;
  }

  const merged = { ...theirRow };
  let rekeyed = false;
  const columns = proposal.columns ?? changedColumns(baseRow, yourRow);
  for (const column of isRefrozen(proposal) ? new Set([...columns, 'closed']) : columns) {
    const [base, their, your] = [baseRow?.[column] ?? null, theirRow[column] ?? null, yourRow[column] ?? null];
    const otherInputs = column === 'closed' && isRefrozen({ wasFrozenAt: theirs?.frozenAt, frozenAt });
    if (their === your && !otherInputs) continue;
    const isKey = TABLES[table].keys.some(({ name }) => name === column);
    if (their !== base || (column === 'closed' && theyRefroze)) {
      // Two people who give a row the same name may spell it differently, which is no disagreement.
      if (isKey && sameName(their, your)) continue;
      if (!winsOn(column, otherInputs ? OTHER_INPUTS : undefined)) continue;
    }
    merged[column] = yourRow[column];
    if (column === 'closed') outcome.frozenAt = frozenAt;
    rekeyed ||= isKey;
  }
  outcome.after = merged;
  if (rekeyed) outcome.rowId = sameRow(merged, yourRow) ? proposal.rowId : rowIdOf(catalogue, table, merged);
  return outcome;
}

const takesNewKey = ({ after, rowId, theirs }: Outcome): boolean => after !== null && rowId !== theirs?.rowId;

/**
 * Sees that no two rows end with one key. Either the row that takes the key replaces the one that holds it, or it
 * keeps the key that it has, and so may stand in the way of a third. `held` has the rows with the keys that are wanted.
 */
function settleKeys(outcomes: Outcome[], held: Map<string, StoredRow>, wins: YoursWins): void {
  const waiting = outcomes.filter(takesNewKey);
  if (waiting.length === 0 || held.size === 0) return;
  const touched = new Set(outcomes.map(({ theirs }) => theirs?.rowId));
  const holders = new Map(outcomes.filter((one) => one.after && !takesNewKey(one)).map((one) => [one.rowId, one]));
  for (const outcome of waiting) {
    const { table, rowId, theirs } = outcome;
    const bystander = touched.has(rowId) ? undefined : held.get(rowId);
    if (bystander) {
      const standing = { table, rowId, theirs: bystander, after: bystander.row };
      touched.add(rowId);
      holders.set(rowId, standing);
      outcomes.push(standing);
    }
    const holder = holders.get(rowId);
    const key = holder && keyOf(table, holder.after ?? {});
    const replaces =
      key &&
      wins({
        ...{ table, rowId, key, column: null, base: null, theirs: null, yours: null },
        theirRow: holder.after,
        yourRow: outcome.after,
        explanation: SAME_KEY,
        revision: holder.theirs?.revision ?? null,
      });
    if (!holder || replaces) {
      if (holder) holder.after = null;
      holders.set(rowId, outcome);
    } else if (!theirs) outcome.after = null;
    else {
      const oldKey = Object.fromEntries(TABLES[table].keys.map(({ name }) => [name, theirs.row[name]]));
      Object.assign(outcome, { rowId: theirs.rowId, after: { ...outcome.after, ...oldKey } });
      const displaced = holders.get(theirs.rowId);
      if (displaced) waiting.push(displaced);
      holders.set(theirs.rowId, outcome);
    }
  }
}

function toChange({ table, rowId, after, position, identity, frozenAt, theirs }: Outcome): RowChange {
  const oldId = theirs?.rowId ?? rowId;
  return {
    table,
    rowId: after ? rowId : oldId,
    renamedFrom: after && rowId !== oldId ? oldId : undefined,
    before: theirs?.row ?? null,
    after,
    position,
    identity,
    frozenAt,
    wasFrozenAt: theirs?.frozenAt,
  };
}

/** Two closings of one period are no disagreement if they froze it with the same inputs. */
async function agreeOnClosing(editing: Editing, proposal: Proposal, theirs?: StoredRow): Promise<Proposal> {
  const [yourVersion, theirVersion] = [proposal.frozenAt, theirs?.frozenAt];
  if (!yourVersion || !theirVersion || sameVersion(theirVersion, yourVersion)) return proposal;
  if (sameVersion(theirVersion, proposal.wasFrozenAt) || sameVersion(yourVersion, proposal.wasFrozenAt))
    return proposal;
  const period = String(theirs?.row.period);
  const agreed = await haveSameInputs(editing.tx, editing.catalogue, period, [yourVersion, theirVersion]);
  return agreed ? { ...proposal, frozenAt: theirVersion } : proposal;
}

/**
 * A three-way merge, cell by cell, of proposals into the scenario as it stands. Stale edits, undo and merging all
 * come through here. A row is followed through changes of its key, on either side, and a key cell is merged like any
 * other. A conflict that `choose` does not settle is returned, and leaves its cell alone.
 */
export async function reconcile(
  editing: Editing,
  proposals: Proposal[],
  choose: (conflict: Conflict) => Side | undefined = () => undefined,
): Promise<{ changes: RowChange[]; conflicts: Conflict[] }> {
  const { tx, catalogue, scenario } = editing;
  const conflicts: Conflict[] = [];
  const wins: YoursWins = (conflict) => {
    const side = choose(conflict);
    if (!side) conflicts.push(conflict);
    return side === 'yours';
  };
  const { found, rows } = await findRows(tx, catalogue, latest(scenario), proposals);
  const outcomes: Outcome[] = [];
  const unread: string[] = [];
  for (const [index, given] of proposals.entries()) {
    const proposal = given.frozenAt ? await agreeOnClosing(editing, given, found[index]) : given;
    const outcome = mergeRow(editing, proposal, found[index], wins);
    outcomes.push(outcome);
    // Where each side has renamed a different cell, the key is one that neither gave.
    if (takesNewKey(outcome) && outcome.rowId !== proposal.rowId) unread.push(outcome.rowId);
  }
  for (const [rowId, row] of await readRowsById(tx, catalogue, latest(scenario), unread)) rows.set(rowId, row);
  settleKeys(outcomes, rows, wins);
  const changes = outcomes
    .map(toChange)
    .filter((change) => !sameRow(change.before, change.after) || isRefrozen(change));
  return { changes, conflicts };
}
