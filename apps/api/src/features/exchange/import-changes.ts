import type { Problem, Row, TableName, Warning } from '@reachplan/model';
import { MAX_LISTED } from '../../platform/errors.js';
import { whyFrozen } from '../scenarios/closed-periods.js';
import { type Editing, outOfScope as findOutOfScope } from '../scenarios/commit-changes.js';
import { versionOf } from '../scenarios/find-scenario.js';
import { withIdentities } from '../scenarios/identities.js';
import { type Choices, chooser, type Conflict } from '../scenarios/conflicts.js';
import { reconcile } from '../scenarios/reconcile.js';
import { latest, readChanges, type StoredRow } from '../scenarios/row-store.js';
import { changedColumns, type RowChange } from '../scenarios/rows.js';
import type { FileRows } from './file-rows.js';
import type { ImportRequest } from './import-request.js';
import type { FileName } from './new-names.js';
import { type CellRules, type ImportChange, propose } from './proposals.js';
import type { UploadReading } from './read-upload.js';
import { isBareName, withoutUntouchedRows } from './template-rows.js';

export interface ImportChanges {
  changes: ImportChange[];
  /** Changes that the importer's teams do not cover. They are not among `changes`. */
  outOfScope: ImportChange[];
  /** What both the file and the scenario have changed since the export, and the request does not settle. */
  conflicts: Conflict[];
  /** What only the scenario has changed since the export. It stays. */
  keptChanges: RowChange[];
  /** The revision at which the file was exported, if that was from this scenario. */
  exportedRevision: number | null;
  unchanged: number;
  /** Rows of the file's tables that the file lacks, and that `replace` removes. */
  absent: number;
  keptBlanks: number;
  warnings: Warning[];
}

export interface Comparison {
  reading: UploadReading;
  file: FileRows;
  newNames: FileName[];
  /** Absent for a new scenario. */
  editing?: Editing;
  /** The scenario's rows as they stand: at least its periods, and those of the file's tables. */
  stored: StoredRow[];
}

function exportedRevisionOf({ reading: { origin }, editing }: Comparison): number | null {
  if (origin?.kind !== 'export' || origin.scenarioId !== editing?.scenario.id) return null;
  // A database restored from a backup may not have reached it.
  return origin.revision <= editing.scenario.revision ? origin.revision : null;
}

function cellRules({ origin }: UploadReading, { mode, clearBlanks }: ImportRequest): CellRules {
  return {
    keepsMissingColumns: mode === 'merge',
    keepsBlanksOf(table, row) {
      if (clearBlanks != null) return !clearBlanks;
      // A sheet of the template loses its stamp when it is saved as CSV.
      return origin ? origin.kind === 'template' : mode === 'merge' && isBareName(table, row);
    },
  };
}

/** One table's rows by id, as they stood before the changes `since`. */
function rowsBefore(table: TableName, stored: StoredRow[], since: RowChange[]): Map<string, Row> {
  const rows = new Map<string, Row>();
  for (const held of stored) if (held.table === table) rows.set(held.rowId, held.row);
  for (const change of since) {
    if (change.table !== table) continue;
    if (change.before) rows.set(change.rowId, change.before);
    else rows.delete(change.rowId);
  }
  return rows;
}

/** The changes `since` that have some part which the file's own changes do not touch. */
function untouchedBy(proposed: ImportChange[], since: RowChange[]): RowChange[] {
  if (since.length === 0) return [];
  const byId = new Map(proposed.map((change) => [change.rowId, change]));
  return since.flatMap((theirs) => {
    const yours = byId.get(theirs.rowId);
    if (!yours) return [theirs];
    if (!theirs.before || !theirs.after || !yours.after) return [];
    const after = { ...theirs.after };
    for (const column of changedColumns(yours.before, yours.after)) after[column] = theirs.before[column];
    return changedColumns(theirs.before, after).length > 0 ? [{ ...theirs, after }] : [];
  });
}

/** Merges what the file changes in an export into the scenario as it stands now. */
async function merge(
  editing: Editing,
  exportedRevision: number | null,
  proposed: ImportChange[],
  choices: Choices,
): Promise<{ changes: ImportChange[]; conflicts: Conflict[] }> {
  const followed = await withIdentities(editing.tx, versionOf(editing.scenario, exportedRevision), proposed);
  const numbers = new Map(followed.map(({ identity, rowId, row }) => [identity ?? rowId, row]));
  const { changes, conflicts } = await reconcile(editing, followed, chooser(choices));
  const numbered = changes.map((change) => ({ ...change, row: numbers.get(change.identity ?? change.rowId) }));
  return { changes: numbered, conflicts };
}

function reopeningWarnings(changes: ImportChange[]): Warning[] {
  return changes
    .filter(({ table, before, after }) => table === 'periods' && before?.closed && !after?.closed)
    .map(({ table, row, before }) => ({
      table,
      row,
      column: 'closed',
      message: `${before?.period} is closed, and the file would reopen it.`,
    }));
}

/**
 * What an import does to a scenario. An export of this scenario is compared with the revision that it was exported at,
 * so that only what the user changed in it goes in. Any other file is compared with the scenario as it stands.
 */
export async function findChanges(comparison: Comparison, request: ImportRequest & Choices): Promise<ImportChanges> {
  const { reading, file, editing, stored } = comparison;
  const exportedRevision = exportedRevisionOf(comparison);
  let since: RowChange[] = [];
  if (editing && exportedRevision !== null && !request.overwriteLaterChanges) {
    const { tx, catalogue, scenario } = editing;
    since = await readChanges(tx, catalogue, versionOf(scenario, exportedRevision), latest(scenario));
    since = since.filter(({ table }) => file.tables.has(table));
  }
  const removedSince = new Set(since.filter(({ after }) => !after).map(({ rowId }) => rowId));
  const isTemplate = !!editing && reading.origin?.kind === 'template';
  const closed = stored.filter(({ table, row }) => table === 'periods' && row.closed);
  const rules = cellRules(reading, request);
  const result = { absent: 0, keptBlanks: 0, warnings: [] as Warning[] };
  let covered: ImportChange[] = [];
  let outOfScope: ImportChange[] = [];

  for (const [table, rows] of file.tables) {
    if (isTemplate && rows.size === 0) continue;
    const covers = !editing || editing.scope.everything ? () => true : editing.scope.covers(table);
    const { changes, removals, keptBlanks } = propose(reading, table, rows, rowsBefore(table, stored, since), rules);
    result.keptBlanks += keptBlanks;
    for (const change of changes) {
      const { before, after } = change;
      ((!after || covers(after)) && (!before || covers(before)) ? covered : outOfScope).push(change);
    }
    const pending = removals.filter(({ rowId }) => !removedSince.has(rowId));
    const isFrozen = (row: Row): boolean => !!editing && !!whyFrozen(editing.catalogue, table, row, closed);
    const allowed = pending.filter(({ before }) => before && covers(before) && !isFrozen(before));
    result.absent += allowed.length;
    if (request.mode !== 'replace') continue;
    covered = covered.concat(allowed);
    if (allowed.length < pending.length) {
      const spared = (pending.length - allowed.length).toLocaleString('en');
      const message = `Rows that are not in the file stay if they are outside your teams or in a closed period: ${spared} here.`;
      result.warnings.push({ table, message });
    }
  }

  if (isTemplate) {
    const filled = new Set(stored.map(({ table }) => table));
    covered = withoutUntouchedRows(covered, file, filled, comparison.newNames);
    outOfScope = withoutUntouchedRows(outOfScope, file, filled, comparison.newNames);
  }
  const keptChanges = untouchedBy(covered, since);
  let conflicts: Conflict[] = [];
  if (editing && since.length > 0) {
    ({ changes: covered, conflicts } = await merge(editing, exportedRevision, covered, request));
    outOfScope = (await merge(editing, exportedRevision, outOfScope, { prefer: 'yours' })).changes;
  }

  const differing = new Set([...conflicts, ...keptChanges].map(({ rowId }) => rowId));
  let unchanged = [...file.tables.values()].reduce((sum, rows) => sum + rows.size, 0);
  for (const { rowId, after } of covered.concat(outOfScope)) if (after && !differing.has(rowId)) unchanged--;
  for (const rowId of differing) if ([...file.tables.values()].some((rows) => rows.has(rowId))) unchanged--;
  const warnings = [...result.warnings, ...reopeningWarnings(covered)];
  return { ...result, changes: covered, outOfScope, conflicts, keptChanges, exportedRevision, unchanged, warnings };
}

/** Moves problems that name a changed row to that row's place in the file. */
export function placeInFile(problems: (Problem & { rowId?: string })[], changes: ImportChange[]): Problem[] {
  if (problems.length === 0) return [];
  const numbers = new Map(changes.map(({ rowId, row }) => [rowId, row]));
  return problems.map(({ rowId = '', ...problem }) => ({ ...problem, row: numbers.get(rowId) }));
}

export function scopeProblems(
  editing: Editing,
  { outOfScope: changes }: ImportChanges,
  request: ImportRequest,
): Problem[] {
  const listed = request.skipOutOfScope ? [] : changes.slice(0, MAX_LISTED);
  return placeInFile(findOutOfScope(editing.scope, listed), listed);
}
