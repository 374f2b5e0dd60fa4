import { type Row, type TableName, TABLES } from '@reachplan/model';
import type { Scenario } from '../../generated/prisma/client.js';
import { badInput, refusal, UserError } from '../../platform/errors.js';
import { checkText } from '../../platform/input.js';
import { LIMITS } from '../../platform/limits.js';
import type { Caller } from '../../request/context.js';
import type { Catalogue } from '../firms/catalogue.js';
import { lastFrozenAt } from './closed-periods.js';
import {
  commitChanges,
  type Editing,
  knowingGroups,
  openScenario,
  outOfScope,
  type RowProblem,
} from './commit-changes.js';
import { versionOf } from './find-scenario.js';
import { followRenamedGroups } from './group-uses.js';
import { conflictError } from './conflicts.js';
import { type Proposal, reconcile } from './reconcile.js';
import { latest, readRowsById } from './row-store.js';
import { changedColumns, checkRow, describeRow, keyOf, rowIdOf } from './rows.js';

type Cells = Record<string, unknown>;

export interface Edit {
  table: TableName;
  key: Cells;
  values?: Cells | null;
  newKey?: Cells | null;
  remove?: boolean | null;
  takesBack?: boolean | null;
}

interface CheckedEdit {
  table: TableName;
  from: { rowId: string; key: Row };
  /** Where the row ends up. Null removes it. */
  to: { rowId: string; key: Row } | null;
  rekeys: boolean;
  takesBack: boolean;
  /** A blank cell is present, as `undefined`. */
  values: Row;
}

/** A problem's `row` counts the edits, from 1. */
function checkEdits(catalogue: Catalogue, edits: Edit[]): CheckedEdit[] {
  const problems: RowProblem[] = [];
  const checked = edits.map(({ table, key, values, newKey, remove, takesBack }, index): CheckedEdit => {
    const found: RowProblem[] = [];
    const misplaced = (cells: Cells | null | undefined, others: 'keys' | 'values', advice: string): void => {
      for (const { name } of TABLES[table][others]) {
        if (cells && Object.hasOwn(cells, name))
          found.push({ table, column: name, message: `"${name}" belongs in ${advice}.` });
      }
    };
    misplaced({ ...key, ...newKey }, 'values', 'the values, not the key');
    misplaced(values, 'keys', 'the key, or in newKey to change it');
    if (remove && (values || newKey)) found.push({ table, message: 'An edit cannot both remove a row and change it.' });
    const locate = (cells: Cells): { rowId: string; key: Row; row: Row } => {
      const { row, problems: inRow } = checkRow(catalogue, table, cells);
      found.push(...inRow);
      return { rowId: rowIdOf(catalogue, table, row), key: keyOf(table, row), row };
    };
    const to = locate({ ...values, ...(newKey ?? key) });
    const from = newKey ? locate(key) : to;
    problems.push(...found.map((problem) => ({ ...problem, row: index + 1, rowId: from.rowId })));
    const set = Object.fromEntries(Object.keys(values ?? {}).map((column) => [column, to.row[column]]));
    return { table, from, to: remove ? null : to, rekeys: Boolean(newKey), takesBack: Boolean(takesBack), values: set };
  });
  if (problems.length > 0) throw badInput(problems);
  return checked;
}

type EditedRow = Proposal & { columns: string[] };

/** Plays the edits, in order, on the rows as their author saw them. */
async function propose(
  { tx, catalogue, scenario }: Editing,
  baseRevision: number,
  edits: CheckedEdit[],
): Promise<Proposal[]> {
  const rowIds = new Set(edits.flatMap(({ from, to }) => [from.rowId, to?.rowId ?? from.rowId]));
  const base = await readRowsById(tx, catalogue, versionOf(scenario, baseRevision), [...rowIds]);
  const proposals: EditedRow[] = [];
  /** By the id that each has so far. A removed row stays under its last, until another row takes that key. */
  const byRowId = new Map<string, EditedRow | null>();
  const proposalFor = (table: TableName, rowId: string): EditedRow => {
    let proposal = byRowId.get(rowId);
    if (proposal) return proposal;
    const { row = null, position, identity } = (proposal === undefined && base.get(rowId)) || {};
    proposal = { table, rowId, position, identity, before: row, after: row, columns: [] };
    byRowId.set(rowId, proposal);
    proposals.push(proposal);
    return proposal;
  };

  for (const [index, { table, from, to, rekeys, values, takesBack }] of edits.entries()) {
    const proposal = proposalFor(table, from.rowId);
    const refuse = (message: string, column?: string): UserError =>
      badInput([{ table, row: index + 1, column, message }]);
    if (!to) {
      proposal.after = null;
      proposal.columns.push(...TABLES[table].values.map(({ name }) => name));
      continue;
    }
    proposal.columns.push(...Object.keys(values));
    if (takesBack && table === 'periods' && values.closed)
      proposal.frozenAt = await lastFrozenAt(tx, scenario.id, to.rowId);
    if (!rekeys) {
      proposal.after = { ...(proposal.after ?? to.key), ...values };
      continue;
    }
    if (!proposal.after) throw refuse(`There is no row ${describeRow(table, from.key)} to change the key of.`);
    const occupant = byRowId.has(to.rowId) ? byRowId.get(to.rowId)?.after : base.get(to.rowId);
    if (occupant && to.rowId !== from.rowId) throw refuse(`There is already a row ${describeRow(table, to.key)}.`);
    const blankKey = Object.fromEntries(TABLES[table].keys.map(({ name }) => [name, null]));
    const { row, problems } = checkRow(catalogue, table, { ...proposal.after, ...blankKey, ...to.key, ...values });
    if (problems.length > 0) throw refuse(problems[0].message, problems[0].column);
    if (proposal.before) proposal.renamedFrom ??= from.rowId;
    Object.assign(proposal, { rowId: to.rowId, after: row });
    byRowId.set(from.rowId, null).set(to.rowId, proposal);
  }
  for (const proposal of proposals) {
    const { before, after, columns } = proposal;
    proposal.columns = [...new Set(changedColumns(before, after).concat(columns))];
  }
  return proposals;
}

/** Gives each problem the number of the edit that caused it, since a caller cannot know a new row's id. */
function numbered(problems: RowProblem[], edits: CheckedEdit[]): RowProblem[] {
  const numbers = new Map<string | undefined, number>();
  edits.forEach(({ from, to }, index) => numbers.set(from.rowId, index + 1).set((to ?? from).rowId, index + 1));
  return problems.map((problem) => ({ ...problem, row: numbers.get(problem.rowId) }));
}

/** Sending the same edits again, as after a dropped connection, changes nothing more. */
export async function applyEdits(
  opened: Editing,
  baseRevision: number,
  edits: Edit[],
  summary?: string | null,
): Promise<Scenario> {
  // One request may define a group and use it.
  const groupRows = edits
    .filter(({ table }) => table === 'groups')
    .flatMap(({ key, newKey }) => (newKey ? [key, newKey] : [key]))
    .map((cells) => checkRow(opened.catalogue, 'groups', { ...cells, member: null }).row);
  const editing = await knowingGroups(opened, groupRows);
  const checked = checkEdits(editing.catalogue, edits);
  const proposals = await propose(editing, baseRevision, checked);
  const forbidden = outOfScope(editing.scope, proposals);
  if (forbidden.length > 0) throw refusal('FORBIDDEN', numbered(forbidden, checked));
  const { changes, conflicts } = await reconcile(editing, proposals);
  if (conflicts.length > 0) throw conflictError(conflicts, editing.scenario.revision);
  const followed = await followRenamedGroups(editing.tx, editing.catalogue, latest(editing.scenario), changes);
  return commitChanges(editing, followed, 'EDIT', checkText(summary, 'The summary')).catch((error: unknown) => {
    if (!(error instanceof UserError && error.details.problems)) throw error;
    throw new UserError(error.code, error.message, {
      problems: numbered(error.details.problems as RowProblem[], checked),
    });
  });
}

export interface EditRequest {
  scenarioId: string;
  baseRevision: number;
  edits: Edit[];
  summary?: string | null;
}

export function editScenario(
  { db, actor }: Caller,
  { scenarioId, baseRevision, edits, summary }: EditRequest,
): Promise<Scenario> {
  if (edits.length > LIMITS.editsPerRequest) {
    throw new UserError(
      'LIMIT_EXCEEDED',
      `One request may hold ${LIMITS.editsPerRequest.toLocaleString('en')} edits. Import a file for more.`,
    );
  }
  return db.$transaction(async (tx) =>
    applyEdits(await openScenario(tx, actor, scenarioId), baseRevision, edits, summary),
  );
}
