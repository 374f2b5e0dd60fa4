import { type NamedGroups, type Problem, type Row, TABLES } from '@reachplan/model';
import type { Actor, Membership } from '../../access/actor.js';
import { authorise, type Scope, scopeIn, scopeOf } from '../../access/policy.js';
import type { RevisionKind, Scenario } from '../../generated/prisma/client.js';
import type { Tx } from '../../platform/database/db.js';
import { refusal, UserError } from '../../platform/errors.js';
import { publish } from '../../platform/events.js';
import { LIMITS } from '../../platform/limits.js';
import { type Catalogue, loadCatalogue } from '../firms/catalogue.js';
import { lockSetUpShared } from '../firms/set-up.js';
import { findUnplanned, readClosedPeriods, whyFrozen } from './closed-periods.js';
import { findScenario, findScenarioForUpdate } from './find-scenario.js';
import { findStranded } from './group-uses.js';
import { catalogueAfter, catalogueAt, withSettledIds } from './groups.js';
import { identifyAdded } from './identities.js';
import { findAgainstOrders } from './ordered-rows.js';
import { endRows, latest, startRows, type StoredRow } from './row-store.js';
import { describeRow, isRefrozen, itemIn, referencesOf, type RowChange, type Version, whyUnknown } from './rows.js';

/** A scenario that someone may edit, with what is needed to judge their changes. */
export interface Editing {
  tx: Tx;
  member: Membership;
  scenario: Scenario;
  catalogue: Catalogue;
  scope: Scope;
}

export type RowProblem = Problem & { rowId?: string };

export function whyReadOnly(scenario: Scenario): string | null {
  if (scenario.archivedAt) return `"${scenario.name}" is archived. Restore it first.`;
  return scenario.lockedAt ? `"${scenario.name}" is locked for review. Unlock it first, or work in a copy.` : null;
}

/** Other edits to the scenario wait until the transaction ends, unless this is only a `preview`. */
export async function openScenario(tx: Tx, actor: Actor, id: string, { preview = false } = {}): Promise<Editing> {
  let scenario = await findScenario(tx, actor, id);
  const member = authorise(actor, 'EDIT', scenario.firmId);
  const scope = scopeIn(scenario, member, await scopeOf(tx, member));
  if (scope.nothing) {
    throw new UserError(
      'FORBIDDEN',
      scenario.ownerId ? "This is someone else's draft." : 'You are in no team, so you can edit only your own copies.',
    );
  }
  if (!preview) await lockSetUpShared(tx, scenario.firmId);
  const catalogue = await loadCatalogue(tx, scenario.firmId);
  if (!preview) scenario = await findScenarioForUpdate(tx, actor, id);
  const reason = whyReadOnly(scenario);
  if (reason) throw new UserError('FORBIDDEN', reason);
  return { tx, member, scenario, catalogue, scope };
}

/** The same, ready to check rows that name the scenario's groups, or those that `arriving` rows define. */
export async function knowingGroups(editing: Editing, arriving: readonly Row[] = []): Promise<Editing> {
  const catalogue = await catalogueAt(editing.tx, editing.catalogue, latest(editing.scenario), arriving);
  return { ...editing, catalogue, scope: editing.scope.without(catalogue.hidden) };
}

function problemIn({ table, rowId, before, after }: RowChange, what: string, column?: string): RowProblem {
  return { table, rowId, column, message: `${describeRow(table, after ?? before ?? {})}: ${what}` };
}

/** A change needs a team that covers the row both as it was and as it will be. */
export function outOfScope(scope: Scope, changes: RowChange[]): RowProblem[] {
  if (scope.everything) return [];
  const tests = new Map([...new Set(changes.map(({ table }) => table))].map((table) => [table, scope.covers(table)]));
  return changes
    .filter(({ table, before, after }) => [before, after].some((row) => row && !tests.get(table)?.(row)))
    .map((change) => problemIn(change, 'none of your teams covers this row.'));
}

/** The changes that alter the inputs of a closed period. */
async function inClosedPeriods(
  { tx, catalogue }: Editing,
  changes: RowChange[],
  closed: StoredRow[],
  groupsBefore: NamedGroups,
): Promise<RowProblem[]> {
  if (closed.length === 0) return [];
  const asItWas = catalogue.withGroups(groupsBefore);
  const touched = changes.flatMap((change) => {
    const { table, rowId, renamedFrom = rowId, before, after } = change;
    const frozen = (row: Row | null, id: string, names: Catalogue) => {
      const why = row && whyFrozen(names, table, row, closed);
      return row && why ? { change, row, why, rowId: id } : [];
    };
    return [frozen(before, renamedFrom, asItWas), frozen(after, rowId, catalogue)].flat();
  });
  const unplanned = await findUnplanned(
    tx,
    catalogue,
    closed,
    touched.filter(({ change }) => change.table === 'rates'),
  );
  const refused = new Map(touched.filter(({ rowId }) => !unplanned.has(rowId)).map(({ change, why }) => [change, why]));
  return [...refused].map(([change, why]) => problemIn(change, `${why} to change its inputs.`, 'period'));
}

function cannotBeStored({ catalogue }: Editing, change: RowChange, cyclePeriods: Set<number>): RowProblem[] {
  const { table, after } = change;
  if (!after) return [];
  return referencesOf(table, after).flatMap((reference) => {
    const item = itemIn(catalogue, after, reference);
    if (!item) {
      const name = after[reference.column];
      const fault = name != null && whyUnknown(catalogue, reference, String(name));
      return fault ? [problemIn(change, fault.replace(/^The/, 'the'), reference.column)] : [];
    }
    if (item.deletedAt) {
      return reference.isFilter
        ? []
        : [
            problemIn(
              change,
              `the ${item.kind} "${item.name}" has been deleted. Add it to the firm again first.`,
              reference.column,
            ),
          ];
    }
    return item.kind === 'period' && !cyclePeriods.has(item.id)
      ? [problemIn(change, `${item.name} is not in this scenario's planning cycle.`, reference.column)]
      : [];
  });
}

interface Review {
  /** What would stop the changes, scope apart. */
  problems: RowProblem[];
  /** The periods that they leave closed with the inputs that they have. */
  stayClosed: StoredRow[];
  /** With the groups that they leave. */
  catalogue: Catalogue;
}

/** `joining` has the ids of periods that are about to join the scenario's cycle. */
export async function reviewChanges(
  given: Editing,
  changes: RowChange[],
  { kind, joining = [] }: { kind?: RevisionKind; joining?: number[] } = {},
): Promise<Review> {
  const { tx, scenario } = given;
  const { catalogue, groupsBefore } = await catalogueAfter(tx, given.catalogue, latest(scenario), changes);
  const editing = { ...given, catalogue };
  const released = new Set(
    changes
      .filter(
        (change) => change.table === 'periods' && (!change.after?.closed || change.renamedFrom || isRefrozen(change)),
      )
      .map(({ rowId, renamedFrom }) => renamedFrom ?? rowId),
  );
  const stayClosed = (await readClosedPeriods(tx, catalogue, scenario)).filter(({ rowId }) => !released.has(rowId));
  const inCycle = await tx.cyclePeriod.findMany({ where: { cycleId: scenario.cycleId } });
  const cyclePeriods = new Set([...inCycle.map(({ periodId }) => periodId), ...joining]);
  // A restored revision brings back its closed periods' own rows together with what they were frozen with.
  const frozen = kind === 'RESTORE' ? [] : await inClosedPeriods(editing, changes, stayClosed, groupsBefore);
  // A restore leaves ordered rows out by itself, and a copy of an old revision says how it differs from the orders.
  const againstOrders = kind === 'RESTORE' ? [] : await findAgainstOrders(tx, catalogue, scenario, changes);
  const stranded = await findStranded(tx, catalogue, latest(scenario), groupsBefore, changes);
  return {
    problems: frozen.concat(
      changes.flatMap((change) => cannotBeStored(editing, change, cyclePeriods)),
      [...againstOrders].map(([change, why]) => problemIn(change, why, 'insertions')),
      stranded.map(({ change, why }) => problemIn(change, why, 'group')),
    ),
    stayClosed,
    catalogue,
  };
}

/** Ends the rows that change, and starts their next versions. Returns the position that the next new row takes. */
async function storeChanges(
  { tx, catalogue, scenario }: Editing,
  version: Version,
  changes: RowChange[],
  stayClosed: StoredRow[],
): Promise<number> {
  const oldIdOf = ({ rowId, renamedFrom }: RowChange): string => renamedFrom ?? rowId;
  const ended = await endRows(tx, version, changes.filter(({ before }) => before).map(oldIdOf));
  const identityOf = (change: RowChange): string => ended.get(oldIdOf(change))?.identity ?? oldIdOf(change);
  const added = await identifyAdded(
    tx,
    version,
    changes.filter(({ before }) => !before),
    changes.filter(({ before, after }) => before && after).map(identityOf),
  );
  // Positions are cursors, so a new row may only take over one that this revision frees.
  const freed = new Set(changes.filter(({ after }) => !after).map(({ rowId }) => ended.get(rowId)?.position));
  let { nextPosition } = scenario;
  const rows = changes.flatMap((change) => {
    const { table, rowId, before, after: row, position: wanted } = change;
    if (!row) return [];
    const kept = before ? ended.get(oldIdOf(change))?.position : undefined;
    const position = kept ?? (wanted !== undefined && freed.delete(wanted) ? wanted : nextPosition++);
    const frozenAt =
      table === 'periods' && row.closed
        ? (change.frozenAt ?? stayClosed.find((period) => period.rowId === rowId)?.frozenAt ?? version)
        : null;
    return [{ table, rowId, position, row, frozenAt, identity: before ? identityOf(change) : added.get(rowId) }];
  });
  await startRows(tx, catalogue, version, rows);
  return nextPosition;
}

/**
 * The one way in which a scenario's rows change: all of them as one revision, or none. Each change's `before` is the
 * row as it stands, and its `after` has been through `checkRow`. No changes make no revision, but for the first.
 */
export async function commitChanges(
  editing: Editing,
  changes: RowChange[],
  kind: RevisionKind,
  summary?: string,
): Promise<Scenario> {
  const { tx, member, scenario, scope } = editing;
  if (changes.length === 0 && scenario.revision > 0) return scenario;
  const forbidden = outOfScope(scope, changes);
  if (forbidden.length > 0) throw refusal('FORBIDDEN', forbidden);
  const { problems, stayClosed, catalogue } = await reviewChanges(editing, changes, { kind });
  if (problems.length > 0) throw refusal('BAD_USER_INPUT', problems);

  const rowsAdded = changes.filter(({ before }) => !before).length;
  const rowsRemoved = changes.filter(({ after }) => !after).length;
  const rowCount = scenario.rowCount + rowsAdded - rowsRemoved;
  if (rowCount > LIMITS.rowsPerScenario) {
    throw new UserError(
      'LIMIT_EXCEEDED',
      `A scenario holds at most ${LIMITS.rowsPerScenario.toLocaleString('en')} rows.`,
    );
  }

  const version = { scenarioId: scenario.id, revision: scenario.revision + 1 };
  const nextPosition = await storeChanges(
    { ...editing, catalogue },
    version,
    withSettledIds(catalogue, changes),
    stayClosed,
  );

  const tables = [...new Set(changes.map(({ table }) => table))];
  await tx.revision.createMany({
    data: {
      scenarioId: scenario.id,
      number: version.revision,
      kind,
      tables,
      authorId: member.id,
      summary: summary || `Edited ${tables.map((table) => TABLES[table].label).join(', ')}`,
      rowsAdded,
      rowsRemoved,
      rowsChanged: changes.length - rowsAdded - rowsRemoved,
    },
  });
  return updateScenario(tx, scenario, { revision: version.revision, nextPosition, rowCount });
}

/** Changes a scenario's own record, and tells those who are watching it. */
export async function updateScenario(tx: Tx, { id, firmId }: Scenario, data: Partial<Scenario>): Promise<Scenario> {
  await publish(tx, { firmId, kind: 'scenario', id, scenarioId: id });
  return tx.scenario.update({ where: { id }, data: { ...data, updatedAt: new Date() } });
}
